@echo off
rem Starts the workbench. Given a command such as "share", it starts the command line instead.
setlocal
set "HERE=%~dp0"
set "DATA=%APPDATA%\Casement"
set "APPLICATION=org.casement.workbench.application"
set "VERBOSE=false"
set ARGUMENTS=%*

rem Equinox and the log need these options before the application can read its arguments.
:next
if "%~1"=="" goto start
if "%~1"=="--data" (
  if "%~2"=="" (
    echo casement: --data needs a folder. 1>&2
    exit /b 2
  )
  set "DATA=%~f2"
  shift
) else if "%~1"=="--verbose" (
  set "VERBOSE=true"
) else if not "%~1"=="--json" set "APPLICATION=org.casement.cli.application"
shift
goto next

:start
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
rem Wine expands no wildcard inside quotes.
pushd "%HERE%plugins"
for %%j in (org.eclipse.equinox.launcher_*.jar) do set "LAUNCHER=%HERE%plugins\%%j"
popd
"%JAVA%" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xms24m -XX:-UsePerfData -Dfile.encoding=UTF-8 -Djava.awt.headless=true -Djava.util.logging.config.file=NUL "-Dcasement.data=%DATA%" -Dcasement.verbose=%VERBOSE% %CASEMENT_JAVA_OPTS% ^
  -jar "%LAUNCHER%" -nosplash -configuration "%DATA%\equinox" -data "%DATA%\workspace" -application %APPLICATION% %ARGUMENTS%
exit /b %ERRORLEVEL%
