const NAMED =
  /^(Backspace|Tab|Enter|Escape|Home|End|Arrow\w+|Page(Up|Down)|Insert|Delete|ContextMenu|F\d\d?)$/;
export const [SHIFT, CONTROL, ALT, META] = [1, 2, 4, 8];
/** The modifier keys, in the order of their bits. */
export const MODIFIERS = ["Shift", "Control", "Alt", "Meta"];
/** What a browser reports for a key that an input method has taken. */
const COMPOSING_KEY_CODE = 229;

/** A key by the protocol's name for it, and the modifiers that are down. */
export interface Stroke {
  name: string;
  modifiers: number;
}

export type KeyEvent = ModifierKeys &
  Pick<KeyboardEvent, "key" | "code" | "keyCode" | "isComposing" | "getModifierState">;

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

/** Returns a modifier key's bit, or 0 for any other key. */
export function modifierOf(key: string, isApple: boolean): number {
  // Firefox before 118 calls the Super key OS.
  const index = MODIFIERS.indexOf(key === "OS" ? "Meta" : key);
  return index < 0 ? 0 : isApple && key === "Meta" ? CONTROL : 1 << index;
}

/** Returns the strokes that type this text. */
export function strokesOf(text: string): Stroke[] {
  return [...text.replace(/\r\n?/g, "\n")].map((letter) => ({
    name: { "\n": "Enter", "\t": "Tab" }[letter] ?? `u${letter.codePointAt(0)?.toString(16)}`,
    modifiers: 0,
  }));
}

/** Returns whether the browser answers this stroke with a paste event. */
export function isPaste({ name, modifiers }: Stroke, event: KeyEvent, isApple: boolean): boolean {
  return name === "Insert"
    ? modifiers === SHIFT
    : /^u[57]6$/.test(name) && (modifiers & ~SHIFT) === CONTROL && event.metaKey === isApple;
}

/**
 * Returns the stroke of a key press. It names the character and not the key, so keyboard layouts do
 * not matter. Dead keys and input methods give none, because their text comes later.
 */
export function strokeOf(event: KeyEvent, isApple: boolean): Stroke | undefined {
  const { key, code } = event;
  const modifiers = modifiersOf(event, isApple);
  const isComposing = event.isComposing || event.keyCode === COMPOSING_KEY_CODE;
  if (isComposing || ([...key].length !== 1 && !NAMED.test(key))) {
    return undefined;
  }
  if (NAMED.test(key)) {
    return { name: key, modifiers };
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
  return {
    name: `u${character.codePointAt(0)?.toString(16)}`,
    modifiers: selectsCharacter ? 0 : modifiers,
  };
}
