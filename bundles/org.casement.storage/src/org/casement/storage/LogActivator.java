package org.casement.storage;

import java.io.IOException;
import java.util.Optional;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sets up logging when this bundle starts, which is before any other bundle of the product. */
public final class LogActivator implements BundleActivator {
  private static final Logger LOG = LoggerFactory.getLogger(LogActivator.class);

  private Optional<LogFile> file = Optional.empty();

  @Override
  public void start(BundleContext context) {
    file = LogFile.open(DataFolder.ofThisProcess());
    // The start script sets this property for --verbose.
    boolean verbose = Boolean.getBoolean("casement.verbose");
    new LogRouter(file, text -> System.err.print(text), verbose).install();
    LOG.info("Casement {} started", ProductVersion.text());
    if (file.isEmpty()) {
      LOG.info("No log file can be opened in the data folder");
    }
  }

  @Override
  public void stop(BundleContext context) throws IOException {
    LOG.info("Casement stopped");
    if (file.isPresent()) {
      file.get().close();
    }
  }
}
