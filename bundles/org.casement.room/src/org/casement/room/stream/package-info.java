/**
 * A participant's ends of the streams of offers. {@code FrameSender}, {@code FrameReceiver} and
 * {@code DelayPacer} are the logic, and are given the time. The rest ties them to connections and
 * threads. Start at {@code Streams}.
 */
@NullMarked
package org.casement.room.stream;

import org.jspecify.annotations.NullMarked;
