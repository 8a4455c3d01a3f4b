package org.casement.platform.windows.win32;

/** A COM call has failed. */
public final class ComException extends Exception {
  public static final int NOT_IMPLEMENTED = 0x80004001;
  public static final int FAILED = 0x80004005;

  private static final long serialVersionUID = 1;

  private final int result;

  public ComException(String call, int result) {
    super("%s gave 0x%08X".formatted(call, result));
    this.result = result;
  }

  public static void check(String call, int result) throws ComException {
    if (result < 0) {
      throw new ComException(call, result);
    }
  }

  /** Returns the HRESULT. */
  public int result() {
    return result;
  }
}
