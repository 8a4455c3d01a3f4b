@echo off
rem Starts the workbench. Given a command such as "share", it starts the command line instead.
setlocal DisableDelayedExpansion
set "HERE=%~dp0"

for %%j in (java.exe) do set "JAVA=%%~$PATH:j"
if not defined JAVA set "JAVA=%HERE%runtime\bin\java.exe"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
if exist "%HERE%runtime\bin\java.exe" set "JAVA=%HERE%runtime\bin\java.exe"
if not exist "%JAVA%" (
  echo casement: Java was not found; install Java 17 or newer, or set JAVA_HOME.>&2
  exit /b 1
)

rem Java's command line loses what the ANSI code page lacks, so the folder goes by its short name.
rem Wine expands no wildcard inside quotes.
pushd "%HERE%plugins"
for %%j in ("%HERE%plugins") do set "PLUGINS=%%~sj"
for %%j in (org.casement.launcher_*.jar) do set "JARS=%PLUGINS%\%%j"
for %%j in (org.eclipse.equinox.launcher_*.jar) do set "JARS=%JARS%;%PLUGINS%\%%j"
for %%j in (com.sun.jna_*.jar) do set "JARS=%JARS%;%PLUGINS%\%%j"
popd

rem The shell script gives the reasons for these options. The workbench's .exe gets them from here.
set "OPTIONS=-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xms24m -XX:-UsePerfData -Xlog:disable -Xlog:all=warning,cds*=off:stderr --enable-native-access=ALL-UNNAMED -Dfile.encoding=UTF-8 -Djava.awt.headless=true -Djava.util.logging.config.file=NUL"
"%JAVA%" %OPTIONS% %CASEMENT_JAVA_OPTS% -cp "%JARS%" org.casement.launcher.Launcher %*
exit /b %ERRORLEVEL%
