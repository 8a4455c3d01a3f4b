package org.casement.platform.windows.win32;

import com.sun.jna.platform.win32.Kernel32;
import com.sun.jna.platform.win32.User32;
import com.sun.jna.platform.win32.WinDef.LPARAM;
import com.sun.jna.platform.win32.WinDef.WPARAM;
import com.sun.jna.platform.win32.WinUser;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.casement.concurrent.Threads;

/**
 * A thread with a message loop, which windows, hooks and hot keys need. It sees physical pixels,
 * and Windows frees what it has created when it ends.
 */
public final class MessageThread implements AutoCloseable {
  private static final int WAKE = WinUser.WM_USER;
  private static final int PM_REMOVE = 1;
  private static final long TIMEOUT_SECONDS = 10;

  private final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
  private final IntConsumer onMessage;
  private final int id;

  /** {@code onMessage} gets the kind of each message that is for no window. */
  @SuppressWarnings("ThreadPriorityCheck") // Every key of the desktop waits for a keyboard hook.
  public MessageThread(String name, IntConsumer onMessage) {
    this.onMessage = onMessage;
    var started = new CompletableFuture<Integer>();
    Thread thread = Threads.create(name, () -> Dpi.runPhysical(() -> loop(started)));
    thread.setPriority(Thread.MAX_PRIORITY);
    thread.start();
    id = await(started);
  }

  /** Does the work on the thread, after all events that are waiting, and returns its result. */
  public <T> T call(Supplier<T> work) {
    return await(
        CompletableFuture.supplyAsync(
            work,
            task -> {
              tasks.add(task);
              post(WAKE);
            }));
  }

  public void run(Runnable work) {
    call(
        () -> {
          work.run();
          return true;
        });
  }

  @Override
  public void close() {
    post(WinUser.WM_QUIT);
  }

  private void loop(CompletableFuture<Integer> started) {
    var message = new WinUser.MSG();
    // The first look creates the queue.
    User32.INSTANCE.PeekMessage(message, null, 0, 0, 0);
    started.complete(Kernel32.INSTANCE.GetCurrentThreadId());
    while (User32.INSTANCE.GetMessage(message, null, 0, 0) > 0) {
      do {
        if (message.message == WinUser.WM_QUIT) {
          return;
        } else if (message.hWnd == null) {
          onMessage.accept(message.message);
        } else {
          User32.INSTANCE.DispatchMessage(message);
        }
      } while (User32.INSTANCE.PeekMessage(message, null, 0, 0, PM_REMOVE));
      for (Runnable task = tasks.poll(); task != null; task = tasks.poll()) {
        task.run();
      }
    }
  }

  private void post(int message) {
    User32.INSTANCE.PostThreadMessage(id, message, new WPARAM(), new LPARAM());
  }

  private static <T> T await(CompletableFuture<T> result) {
    return result.orTimeout(TIMEOUT_SECONDS, TimeUnit.SECONDS).join();
  }
}
