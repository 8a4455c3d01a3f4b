/**
 * Sends files through the room's offers. docs/files.md describes the behaviour and the format.
 *
 * <p>A {@code FilesSession} keeps an {@code OutgoingFile} or an {@code IncomingFile} for each
 * offer, on the tool's thread. The bytes move on threads of their own, in {@code SourceFile} and
 * {@code Download}.
 */
@NullMarked
package org.casement.files;

import org.jspecify.annotations.NullMarked;
