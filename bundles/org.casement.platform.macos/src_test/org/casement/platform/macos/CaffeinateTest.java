package org.casement.platform.macos;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.casement.capture.CaptureException;
import org.casement.platform.IdleInhibitor.Inhibition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CaffeinateTest {
  @TempDir Path folder;

  @Test
  void theProgramWatchesThisProcessAndRunsUntilTheInhibitionIsClosed()
      throws IOException, CaptureException {
    Path program = folder.resolve("caffeinate");
    Path call = folder.resolve("caffeinate.call");
    Files.writeString(
        program,
        """
        #!/bin/sh
        echo "$$:$*" >"$0.new" && mv "$0.new" "$0.call"
        exec sleep 300
        """);
    assertThat(program.toFile().setExecutable(true)).isTrue();

    Inhibition inhibition = new Caffeinate(program).inhibit();
    await().until(() -> Files.exists(call));
    String[] seen = Files.readString(call).strip().split(":", 2);
    ProcessHandle running = ProcessHandle.of(Long.parseLong(seen[0])).orElseThrow();
    inhibition.close();

    assertThat(seen[1]).isEqualTo("-d -i -w " + ProcessHandle.current().pid());
    await().until(() -> !running.isAlive());
  }

  @Test
  void aMissingProgramIsNamed() {
    assertThatThrownBy(new Caffeinate(folder.resolve("missing"))::inhibit)
        .isInstanceOf(CaptureException.class)
        .hasMessageContaining("missing cannot be run");
  }
}
