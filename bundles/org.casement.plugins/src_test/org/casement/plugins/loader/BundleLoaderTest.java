package org.casement.plugins.loader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import org.casement.plugins.PluginException;
import org.casement.plugins.store.BundleJar;
import org.casement.plugins.store.PluginVersion;
import org.casement.plugins.store.ScratchFolder;
import org.casement.plugins.store.TestJars;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;

/** Loads plug-ins into an Equinox of its own, in which version 1 of the plug-in "a" is running. */
class BundleLoaderTest {
  /** An activator that returns only when it is interrupted. */
  public static final class HangingActivator implements BundleActivator {
    @Override
    public void start(BundleContext context) throws InterruptedException {
      new CountDownLatch(1).await();
    }

    @Override
    public void stop(BundleContext context) {}
  }

  @TempDir Path data;
  private Bundle framework;
  private BundleLoader loader;
  private BundleLoader.Loaded old;
  private Bundle[] before;

  @BeforeEach
  void start() throws Exception {
    // The bundle does not import the launch API, so its tests reach that by reflection.
    framework =
        (Bundle)
            Class.forName("org.eclipse.osgi.launch.Equinox")
                .getConstructor(Map.class)
                .newInstance(
                    Map.of("org.osgi.framework.storage", data.resolve("equinox").toString()));
    framework.start();
    BundleContext context = framework.getBundleContext();
    context.installBundle(
        "product", new ByteArrayInputStream(TestJars.of("Bundle-SymbolicName: org.casement.room")));
    loader = new BundleLoader(context, new ComponentCheck(null), Duration.ofSeconds(1));
    old = loader.load(plugin("Bundle-SymbolicName: a\nBundle-Version: 1"), null, false);
    // The loader does not start it, because a busy machine could exceed the short timeout.
    old.bundles().get(0).start();
    before = context.getBundles();
  }

  @AfterEach
  void stop() throws Exception {
    framework.stop();
    framework.getClass().getMethod("waitForStop", long.class).invoke(framework, 0L);
  }

  private PluginVersion plugin(String headers, Class<?>... classes) throws Exception {
    Path file = Files.write(data.resolve("a.jar"), TestJars.of(headers, classes));
    return PluginVersion.of(
        BundleJar.read(file, "a.jar", new ScratchFolder(data.resolve("running"))));
  }

  private void assertRefusedAndOldVersionStays(PluginVersion update, String cause) {
    assertThatThrownBy(() -> loader.load(update, old, true))
        .isInstanceOf(PluginException.class)
        .hasMessageContaining(cause);
    assertThat(framework.getBundleContext().getBundles()).containsExactly(before);
    assertThat(old.bundles().get(0).getState()).isEqualTo(Bundle.ACTIVE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "org.casement.room | Bundle-Name: Room | which is a part of Casement",
        "a | Import-Package: b,b | has a manifest that is not valid",
        "a | Fragment-Host: org.casement.room | is a fragment of org.casement.room",
        "a | Import-Package: com.acme.scanner | package com.acme.scanner"
      })
  void anUpdateThatDoesNotFitIsRefused(String id, String header, String cause) throws Exception {
    assertRefusedAndOldVersionStays(
        plugin("Bundle-SymbolicName: " + id + "\nBundle-Version: 2\n" + header), cause);
  }

  @Test
  void anUpdateWhoseActivatorHangsIsRefused() throws Exception {
    String headers =
        """
        Bundle-SymbolicName: a
        Bundle-Version: 2
        Import-Package: org.osgi.framework
        Bundle-Activator: %s"""
            .formatted(HangingActivator.class.getName());

    assertThat(BundleLoader.START_TIMEOUT).hasSeconds(10);
    assertRefusedAndOldVersionStays(
        plugin(headers, HangingActivator.class),
        "a 2.0.0 failed to start (it did not finish within 1 second");
  }
}
