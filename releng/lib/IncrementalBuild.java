import aQute.bnd.component.DSAnnotations;
import aQute.bnd.header.Parameters;
import aQute.bnd.osgi.Analyzer;
import aQute.bnd.osgi.Constants;
import aQute.bnd.osgi.Descriptors.PackageRef;
import aQute.bnd.osgi.FileResource;
import aQute.bnd.osgi.Jar;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.jar.Attributes;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.eclipse.jdt.core.compiler.batch.BatchCompiler;

/**
 * Rebuilds the bundles that were edited since the last Maven build, in a few seconds.
 *
 * <p>It compiles those bundles, and all that depend on them, from scratch and with the tools that
 * Tycho uses: the Eclipse compiler, and bnd for the Declarative Services XML. A bundle that comes
 * out different from Maven's gets a new jar in the product's {@code edited} folder, and a list of
 * bundles for Equinox is written there that names the new jars. Maven's own output is only read.
 *
 * <p>{@code incremental.sh} runs this, and has checked that no manifest, pom or feature changed.
 */
final class IncrementalBuild {
  /** The exit status after a compile error. On any other failure, the script runs Maven. */
  private static final int COMPILE_ERROR = 10;

  private static final String MAVEN_LIST =
      "configuration/org.eclipse.equinox.simpleconfigurator/bundles.info";

  private final Path root;
  private final Path home;
  private final Path classes;

  /** The jars of the product and of the p2 repository, by bundle id. */
  private final Map<String, Path> mavenJars = new TreeMap<>();

  /** Has more digits than Tycho's qualifier of the same second, so it always sorts later. */
  private final String qualifier =
      DateTimeFormatter.ofPattern("yyyyMMddHHmmssSSS").format(ZonedDateTime.now(ZoneOffset.UTC));

  /** An edit that only a Maven build handles correctly. */
  private static final class NeedsMaven extends Exception {
    NeedsMaven(String reason) {
      super(reason);
    }
  }

  /** A bundle's source folder, and the jar that Maven last made of it. */
  private record Bundle(String id, Path folder, Jar built, Attributes headers) {
    Set<String> packages(String header) {
      return new Parameters(headers.getValue(header)).keySet();
    }

    boolean uses(Bundle other) {
      return !Collections.disjoint(
          packages(Constants.IMPORT_PACKAGE), other.packages(Constants.EXPORT_PACKAGE));
    }
  }

  private IncrementalBuild(Path root, Path home, Path classes) throws IOException {
    this.root = root;
    this.home = home;
    this.classes = classes;
    for (Path folder :
        List.of(root.resolve("releng/org.casement.repository/target/repository"), home)) {
      for (Path jar : children(folder.resolve("plugins"))) {
        mavenJars.put(jar.getFileName().toString().replaceFirst("_\\d+\\.\\d+\\..*", ""), jar);
      }
    }
  }

  /**
   * Takes the repository's root, the product's folder, an empty scratch folder, the jar of the
   * Declarative Services annotations, and then the ids of the edited bundles.
   */
  public static void main(String[] arguments) throws Exception {
    var build =
        new IncrementalBuild(Path.of(arguments[0]), Path.of(arguments[1]), Path.of(arguments[2]));
    try {
      Set<String> edited = Set.of(Arrays.copyOfRange(arguments, 4, arguments.length));
      List<Bundle> bundles = build.withDependents(edited);
      List<Path> classPath = build.classPath(bundles);
      classPath.add(Path.of(arguments[3]));
      if (!build.compile(bundles, classPath)) {
        System.exit(COMPILE_ERROR);
      }
      build.writeJars(bundles, edited, classPath);
    } catch (NeedsMaven e) {
      System.err.println("== " + e.getMessage());
      System.exit(1);
    }
  }

  /** A bundle must be compiled again if it imports a package from one that is, however far away. */
  private List<Bundle> withDependents(Set<String> edited) throws Exception {
    var affected = new ArrayList<Bundle>();
    var others = new ArrayList<Bundle>();
    for (Path folder : children(root.resolve("bundles"))) {
      String id = folder.getFileName().toString();
      if (mavenJars.containsKey(id)) {
        var jar = new Jar(mavenJars.get(id).toFile());
        var bundle = new Bundle(id, folder, jar, jar.getManifest().getMainAttributes());
        for (String header :
            List.of(
                Constants.REQUIRE_BUNDLE, Constants.FRAGMENT_HOST, Constants.BUNDLE_CLASSPATH)) {
          // A fragment of a library is compiled like any bundle that uses the library.
          String value = bundle.headers().getValue(header);
          boolean isOfLibrary =
              header.equals(Constants.FRAGMENT_HOST)
                  && !String.valueOf(value).startsWith("org.casement.");
          if (value != null && !isOfLibrary) {
            throw new NeedsMaven(id + " uses " + header);
          }
        }
        (edited.contains(id) ? affected : others).add(bundle);
      }
    }
    if (affected.size() < edited.size()) {
      throw new NeedsMaven("The last Maven build does not contain all of " + edited);
    }
    for (int i = 0; i < affected.size(); i++) {
      Bundle used = affected.get(i);
      List<Bundle> users = others.stream().filter(other -> other.uses(used)).toList();
      others.removeAll(users);
      affected.addAll(users);
    }
    return affected;
  }

  /** Leaves out the old jars of the bundles to compile, so that a deleted class is really gone. */
  private List<Path> classPath(List<Bundle> bundles) {
    var jars = new TreeMap<>(mavenJars);
    bundles.forEach(bundle -> jars.remove(bundle.id()));
    return new ArrayList<>(jars.values());
  }

  private boolean compile(List<Bundle> bundles, List<Path> classPath) throws IOException {
    var arguments = new ArrayList<>(List.of("--release", "17", "-g", "-nowarn", "-proc:none"));
    arguments.addAll(List.of("-encoding", "UTF-8", "-d", classes.toString(), "-classpath"));
    arguments.add(String.join(File.pathSeparator, classPath.stream().map(Path::toString).toList()));
    for (Bundle bundle : bundles) {
      for (Path file : filesUnder(bundle.folder().resolve("src"))) {
        if (isJava(file)) {
          arguments.add(file.toString());
        }
      }
    }
    var errors = new PrintWriter(System.err, true);
    return BatchCompiler.compile(arguments.toArray(String[]::new), errors, errors, null);
  }

  private void writeJars(List<Bundle> bundles, Set<String> edited, List<Path> classPath)
      throws Exception {
    var libraries = new ArrayList<>(List.of(new Jar(classes.toFile())));
    for (Path jar : classPath) {
      libraries.add(new Jar(jar.toFile()));
    }
    var unclaimed = new TreeSet<>(filesUnder(classes));
    List<String> list = new ArrayList<>(Files.readAllLines(home.resolve(MAVEN_LIST)));
    // A component's XML comes from its own class, and from the defaults of annotation types.
    boolean xmlMayDiffer = declaresAnnotationType(edited);
    for (Bundle bundle : bundles) {
      var jar = new Jar(bundle.id());
      addClasses(bundle, jar, unclaimed);
      if (!edited.contains(bundle.id())
          && !xmlMayDiffer
          && hasSameFiles(jar, bundle.built(), name -> name.endsWith(".class"))) {
        continue;
      }
      String components = addComponents(bundle, jar, libraries);
      addResources(bundle, jar);
      if (!hasSameFiles(jar, bundle.built(), IncrementalBuild::isContent)) {
        write(bundle, jar, components, list);
      }
    }
    if (!unclaimed.isEmpty()) {
      throw new NeedsMaven(
          classes.relativize(unclaimed.first()) + " is not in its source's folder");
    }
    Path next = Files.write(home.resolve("edited/bundles.info.new"), list);
    Files.move(next, home.resolve("edited/bundles.info"), StandardCopyOption.ATOMIC_MOVE);
  }

  private boolean declaresAnnotationType(Set<String> ids) throws IOException {
    for (String id : ids) {
      for (Path file : filesUnder(root.resolve("bundles").resolve(id).resolve("src"))) {
        if (isJava(file) && Files.readString(file).contains("@interface")) {
          return true;
        }
      }
    }
    return false;
  }

  /** All bundles are compiled into one folder. A class belongs to the bundle with its package. */
  private void addClasses(Bundle bundle, Jar jar, Set<Path> unclaimed) throws Exception {
    Path sources = bundle.folder().resolve("src");
    var folders = new TreeSet<Path>();
    for (Path file : filesUnder(sources)) {
      if (isJava(file)) {
        folders.add(classes.resolve(sources.relativize(file.getParent())));
      }
    }
    for (Path folder : folders) {
      for (Path file : children(folder)) {
        if (Files.isRegularFile(file)) {
          if (!unclaimed.remove(file)) {
            throw new NeedsMaven("Two bundles have the package " + classes.relativize(folder));
          }
          add(jar, classes, file);
        }
      }
    }
  }

  /** Generates the components' XML, and returns the Service-Component header, empty if none. */
  private static String addComponents(Bundle bundle, Jar jar, List<Jar> libraries)
      throws Exception {
    // The analyzer is not closed, because that would close the jars that the next one needs.
    var analyzer = new Analyzer(jar);
    libraries.forEach(analyzer::addClasspath);
    analyzer.setProperty(Constants.DSANNOTATIONS_OPTIONS, "version;maximum=1.5.0");
    analyzer.addBasicPlugin(new DSAnnotations());
    analyzer.analyze();
    if (!analyzer.getErrors().isEmpty()) {
      throw new NeedsMaven(bundle.id() + ": " + analyzer.getErrors().get(0));
    }
    // The compiler saw every bundle at once, whereas Tycho shows it only the imports and the JDK.
    var imported = new TreeSet<>(bundle.packages(Constants.IMPORT_PACKAGE));
    imported.add("org.jspecify.annotations"); // Each build.properties adds it for the compiler.
    ModuleLayer.boot().modules().forEach(jdk -> imported.addAll(jdk.getPackages()));
    for (PackageRef used : analyzer.getReferred().keySet()) {
      if (!analyzer.getContained().containsKey(used) && !imported.contains(used.getFQN())) {
        throw new NeedsMaven(
            bundle.id() + " uses " + used + ", which its manifest does not import");
      }
    }
    String components = analyzer.getProperty(Constants.SERVICE_COMPONENT, "");
    if (components.isEmpty() != (bundle.headers().getValue(Constants.SERVICE_COMPONENT) == null)) {
      throw new NeedsMaven(bundle.id() + " has gained its first component or lost its last");
    }
    return components;
  }

  private static void addResources(Bundle bundle, Jar jar) throws Exception {
    var build = new Properties();
    try (InputStream in = Files.newInputStream(bundle.folder().resolve("build.properties"))) {
      build.load(in);
    }
    String includes = build.getProperty("bin.includes");
    if (includes.contains("*")
        || build.containsKey("bin.excludes")
        || !"src/".equals(build.getProperty("source.."))) {
      throw new NeedsMaven(bundle.id() + " has an unusual build.properties");
    }
    for (String include : includes.split("\\s*,\\s*")) {
      boolean isSource = include.equals(".");
      Path base = isSource ? bundle.folder().resolve("src") : bundle.folder();
      for (Path file : filesUnder(isSource ? base : base.resolve(include))) {
        if (!(isSource && isJava(file))) {
          add(jar, base, file);
        }
      }
    }
  }

  private static boolean hasSameFiles(Jar first, Jar second, Predicate<String> filter)
      throws Exception {
    List<String> names = first.getResources().keySet().stream().filter(filter).sorted().toList();
    if (!names.equals(second.getResources().keySet().stream().filter(filter).sorted().toList())) {
      return false;
    }
    for (String name : names) {
      if (!first.getResource(name).buffer().equals(second.getResource(name).buffer())) {
        return false;
      }
    }
    return true;
  }

  private static boolean isContent(String name) {
    return !name.equals("META-INF/MANIFEST.MF") && !name.startsWith("META-INF/maven/");
  }

  /** Gives the jar a new version and file name, so that Equinox drops what it has cached for it. */
  private void write(Bundle bundle, Jar jar, String components, List<String> list)
      throws Exception {
    var manifest = new Manifest(bundle.built().getManifest());
    Attributes headers = manifest.getMainAttributes();
    String version = headers.getValue(Constants.BUNDLE_VERSION).replaceFirst("[^.]*$", qualifier);
    headers.putValue(Constants.BUNDLE_VERSION, version);
    if (!components.isEmpty()) {
      headers.putValue(Constants.SERVICE_COMPONENT, components);
    }
    jar.setManifest(manifest);
    String path = "edited/" + bundle.id() + "_" + version + ".jar";
    jar.write(home.resolve(path).toFile());
    for (int i = 0; i < list.size(); i++) {
      // A line is ID,VERSION,PATH,START LEVEL,AUTO-START.
      String[] fields = list.get(i).split(",", 4);
      if (fields[0].equals(bundle.id())) {
        list.set(i, String.join(",", bundle.id(), version, path, fields[3]));
        return;
      }
    }
    System.err.printf(
        "== %s is an optional plug-in. To run your edit, install %s%n",
        bundle.id(), home.resolve(path));
  }

  private static void add(Jar jar, Path base, Path file) throws IOException {
    jar.putResource(base.relativize(file).toString(), new FileResource(file));
  }

  private static boolean isJava(Path file) {
    return file.toString().endsWith(".java");
  }

  private static List<Path> children(Path folder) throws IOException {
    try (Stream<Path> paths = Files.list(folder)) {
      return paths.sorted().toList();
    }
  }

  private static List<Path> filesUnder(Path path) throws IOException {
    if (!Files.exists(path)) {
      return List.of();
    }
    try (Stream<Path> paths = Files.walk(path)) {
      return paths.filter(Files::isRegularFile).sorted().toList();
    }
  }
}
