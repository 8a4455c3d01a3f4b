package org.casement.files;

import java.nio.file.Path;
import java.util.Map;
import org.casement.concurrent.Threads;
import org.casement.tool.Desk;
import org.casement.tool.Tool;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Modified;

/** Registers sending and receiving files as a tool. */
@Component(configurationPid = "org.casement.files")
public final class FilesTool implements Tool {
  private volatile String folder = "";

  @Activate
  @Modified
  void configure(Map<String, Object> settings) {
    folder = String.valueOf(settings.getOrDefault("folder", ""));
  }

  @Override
  public Session open(Desk desk) {
    return new FilesSession(desk, this::folder, task -> Threads.start("casement-files", task));
  }

  private Path folder() {
    String home = System.getProperty("user.home");
    if (!System.getProperty("os.name").startsWith("Windows")) {
      home = System.getenv().getOrDefault("HOME", home);
    }
    return DownloadsFolder.find(folder, Path.of(home), System.getenv());
  }
}
