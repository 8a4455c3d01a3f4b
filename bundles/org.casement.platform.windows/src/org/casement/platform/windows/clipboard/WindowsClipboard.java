package org.casement.platform.windows.clipboard;

import java.util.Optional;
import org.casement.capture.CaptureException;
import org.casement.platform.Clipboard;
import org.casement.platform.windows.win32.MessageThread;
import org.casement.platform.windows.win32.Session;
import org.casement.platform.windows.win32.User;
import org.casement.screens.control.Copies;

/** The clipboard, on a thread of its own, because reading it can wait for a program that hangs. */
public final class WindowsClipboard implements Clipboard {
  private static final int WM_TIMER = 0x113;
  private static final int POLL_MILLIS = 30;

  private final Copies copies = new Copies();
  private final ClipboardPoller poller = new ClipboardPoller(new NativeClipboard(), copies);
  private final MessageThread thread = new MessageThread("casement-clipboard", this::onMessage);

  public WindowsClipboard() {
    thread.run(() -> User.DLL.SetTimer(null, 0, POLL_MILLIS, 0));
  }

  @Override
  public Optional<String> takeCopied() throws CaptureException {
    return copies.takeCopied();
  }

  @Override
  public Optional<Withheld> takeWithheld() {
    return copies.takeWithheld();
  }

  @Override
  public boolean put(String text) throws CaptureException {
    return poller.put(text, Session.now());
  }

  @Override
  public void close() {
    thread.close();
  }

  private void onMessage(int message) {
    if (message == WM_TIMER) {
      poller.poll(Session.now());
    }
  }
}
