const NAMED =
  /^(Backspace|Tab|Enter|Escape|Home|End|Arrow\w+|Page(Up|Down)|Insert|Delete|ContextMenu|F\d\d?)$/;
const [SHIFT, CONTROL, ALT, META] = [1, 2, 4, 8];

type ModifierKeys = Pick<KeyboardEvent, "shiftKey" | "ctrlKey" | "altKey" | "metaKey">;

/** A Mac's Command does what Ctrl does on the presenter's Linux. */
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

export function textLines(text: string): string[] {
  return [...text.replace(/\r\n?/g, "\n")].map(
    (letter) =>
      `key ${{ "\n": "Enter", "\t": "Tab" }[letter] ?? `u${letter.codePointAt(0)?.toString(16)}`} 0`,
  );
}

/**
 * The line for a key that went down. It names the character and not the key, so layouts do not
 * matter. There is none for dead keys and input methods, whose text comes afterwards.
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
  // Ctrl+C copies on a Russian keyboard too.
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
