package org.casement.capture.desktop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.casement.capture.CaptureException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

class ScreenPermissionTest {
  private static final class FakeAccess implements ScreenPermission.Access {
    boolean granted;
    boolean canRequest = true;
    int requests;

    @Override
    public boolean isGranted() {
      return granted;
    }

    @Override
    public void request() {
      if (!canRequest) {
        throw new UnsatisfiedLinkError("CGRequestScreenCaptureAccess");
      }
      requests++;
    }
  }

  private final FakeAccess access = new FakeAccess();
  private final ScreenPermission permission = new ScreenPermission(access);

  @Test
  void withThePermissionNothingIsAsked() throws CaptureException {
    access.granted = true;

    permission.require();

    assertThat(access.requests).isZero();
  }

  @Test
  void withoutItTheSystemIsAskedOnceAndTheUserIsToldEachTimeUntilItIsGiven() {
    for (int i = 0; i < 2; i++) {
      assertThatThrownBy(permission::require)
          .isInstanceOf(CaptureException.class)
          .hasMessageContaining("Privacy & Security > Screen Recording");
    }
    assertThat(access.requests).isOne();

    access.granted = true;
    assertThatCode(permission::require).doesNotThrowAnyException();
  }

  @Test
  void aRefusalStandsIfTheSystemCannotBeAsked() {
    access.canRequest = false;

    assertThatThrownBy(permission::require).isInstanceOf(CaptureException.class);
  }

  @Test
  @DisabledOnOs(OS.MAC)
  void aSystemWithoutTheFunctionsIsNotRefused() {
    assertThatCode(new ScreenPermission(new CoreGraphicsAccess())::require)
        .doesNotThrowAnyException();
  }
}
