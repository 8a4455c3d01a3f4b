const NAMED =
  /^(Backspace|Tab|Enter|Escape|Home|End|Arrow\w+|Page(Up|Down)|Insert|Delete|ContextMenu|F\d\d?)$/;
const [SHIFT, CONTROL, ALT, META] = [1, 2, 4, 8];

type ModifierKeys = Pick<KeyboardEvent, "shiftKey" | "ctrlKey" | "altKey" | "metaKey">;

/**
 * Returns the protocol's modifier bits. A Mac's Command is sent as Ctrl, its equivalent on Linux.
 */
export function modifiersOf(
  { shiftKey, ctrlKey, altKey, metaKey }: ModifierKeys,
  isApple: boolean,
): number {
  return (
    (shiftKey ? SHIFT : 0) |
    (ctrlKey ? CONTROL : 0) |
    (altKey ? ALT : 0) |
    (metaKey ? (isApple ? CONTROL : META) : 0)
  );
}

/** Returns the protocol lines that type this text. */
export function textLines(text: string): string[] {
  return [...text.replace(/\r\n?/g, "\n")].map(
    (letter) =>
      `key ${{ "\n": "Enter", "\t": "Tab" }[letter] ?? `u${letter.codePointAt(0)?.toString(16)}`} 0`,
  );
}

/**
 * Returns the protocol line for a key press. It names the character and not the key, so keyboard
 * layouts do not matter. Dead keys and input methods give no line, because their text comes later.
 */
export function keyLine(
  event: ModifierKeys & Pick<KeyboardEvent, "key" | "code" | "isComposing" | "getModifierState">,
  isApple: boolean,
): string | undefined {
  const { key, code } = event;
  const modifiers = modifiersOf(event, isApple);
  if (event.isComposing || ([...key].length !== 1 && !NAMED.test(key))) {
    return undefined;
  }
  if (NAMED.test(key)) {
    return `key ${key} ${modifiers}`;
  }
  // AltGr, which Windows reports as Ctrl and Alt, and a Mac's Option only choose the character.
  const selectsCharacter =
    event.getModifierState("AltGraph") || (isApple && (modifiers & ~SHIFT) === ALT);
  const isShortcut = !selectsCharacter && modifiers > SHIFT;
  // A shortcut uses the key's Latin letter, so that Ctrl+C copies on a Russian keyboard too.
  const latin =
    isShortcut && /\p{L}/u.test(key) && !/[a-z]/i.test(key)
      ? /^Key(.)$/.exec(code)?.[1]
      : undefined;
  const letter = latin ?? key;
  const character =
    isShortcut && /^[a-z]$/i.test(letter)
      ? letter[event.shiftKey ? "toUpperCase" : "toLowerCase"]()
      : letter;
  return `key u${character.codePointAt(0)?.toString(16)} ${selectsCharacter ? 0 : modifiers}`;
}
