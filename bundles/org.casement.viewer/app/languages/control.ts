// The texts of remote control's keys and clipboard. All but the English are model-translated.
import type { Translations } from "./choice.ts";

const en = {
  youControl: "You have control and the clipboard",
  menu: "Send keys",
  shortcut: (keys: string) => keys,
  pasteHere: "Paste text here to send it",
  typeHere: "Paste text here to have it typed",
  sending: (percent: number) => `Sending your text… ${percent}%`,
  receiving: (percent: number) => `Receiving the copied text… ${percent}%`,
  offered: "Text was copied on the presenter's computer.",
  take: "Copy it here",
  dismiss: "Dismiss",
  notices: {
    unshared:
      "Nothing was pasted, because the presenter has not shared the clipboard. “Send keys” can type your text instead.",
    empty: "Nothing was pasted. Copy something first.",
    lost: "Nothing was pasted, because the text did not arrive. Try again.",
    unsent: "The copied text could not be sent to you. The limit is 1 MB.",
    withheld:
      "The copied text stays with the presenter: it is secret, or was on their clipboard before.",
    tooLong: "Nothing was pasted, because the text is over 1 MB.",
    tooLongToType:
      "Nothing was typed, because the text is over 1,000 characters. Ask the presenter to share the clipboard.",
    notTaken: "This browser does not let the page copy text.",
  },
};

export const CONTROL: Translations<typeof en> = {
  en,
  de: {
    youControl: "Sie steuern, mit Zwischenablage",
    menu: "Tasten senden",
    shortcut: (keys) => keys.replace("Ctrl", "Strg").replace("Shift", "Umschalt"),
    pasteHere: "Text zum Senden hier einfügen",
    typeHere: "Text zum Eintippen hier einfügen",
    sending: (percent) => `Ihr Text wird gesendet… ${percent} %`,
    receiving: (percent) => `Der kopierte Text wird empfangen… ${percent} %`,
    offered: "Auf dem gesteuerten Computer wurde Text kopiert.",
    take: "Hierher kopieren",
    dismiss: "Schließen",
    notices: {
      unshared:
        "Nichts wurde eingefügt, weil die Zwischenablage nicht freigegeben ist. „Tasten senden“ kann Ihren Text stattdessen eintippen.",
      empty: "Nichts wurde eingefügt. Kopieren Sie zuerst etwas.",
      lost: "Nichts wurde eingefügt, weil der Text nicht angekommen ist. Versuchen Sie es erneut.",
      unsent: "Der kopierte Text konnte nicht an Sie gesendet werden. Die Grenze ist 1 MB.",
      withheld:
        "Der kopierte Text wird nicht übertragen: Er ist geheim oder war schon vorher in der Zwischenablage.",
      tooLong: "Nichts wurde eingefügt, weil der Text größer als 1 MB ist.",
      tooLongToType:
        "Nichts wurde eingetippt, weil der Text mehr als 1.000 Zeichen hat. Bitten Sie um die Freigabe der Zwischenablage.",
      notTaken: "Dieser Browser lässt die Seite keinen Text kopieren.",
    },
  },
  es: {
    youControl: "Tienes el control y el portapapeles",
    menu: "Enviar teclas",
    shortcut: (keys) => keys.replace("Shift", "Mayús"),
    pasteHere: "Pega aquí un texto para enviarlo",
    typeHere: "Pega aquí un texto para teclearlo",
    sending: (percent) => `Enviando tu texto… ${percent} %`,
    receiving: (percent) => `Recibiendo el texto copiado… ${percent} %`,
    offered: "Se ha copiado texto en el ordenador controlado.",
    take: "Copiarlo aquí",
    dismiss: "Cerrar",
    notices: {
      unshared:
        "No se ha pegado nada porque el portapapeles no está compartido. «Enviar teclas» puede teclear tu texto.",
      empty: "No se ha pegado nada. Copia algo primero.",
      lost: "No se ha pegado nada porque el texto no ha llegado. Inténtalo de nuevo.",
      unsent: "No se te ha podido enviar el texto copiado. El límite es de 1 MB.",
      withheld: "El texto copiado no se envía: es secreto o ya estaba antes en el portapapeles.",
      tooLong: "No se ha pegado nada porque el texto supera 1 MB.",
      tooLongToType:
        "No se ha tecleado nada porque el texto supera los 1000 caracteres. Pide que se comparta el portapapeles.",
      notTaken: "Este navegador no deja que la página copie texto.",
    },
  },
  fr: {
    youControl: "Vous avez le contrôle et le presse-papiers",
    menu: "Envoyer des touches",
    shortcut: (keys) => keys.replace("Shift", "Maj").replace("Esc", "Échap"),
    pasteHere: "Collez ici un texte à envoyer",
    typeHere: "Collez ici un texte à saisir",
    sending: (percent) => `Envoi de votre texte… ${percent} %`,
    receiving: (percent) => `Réception du texte copié… ${percent} %`,
    offered: "Du texte a été copié sur l’ordinateur contrôlé.",
    take: "Le copier ici",
    dismiss: "Fermer",
    notices: {
      unshared:
        "Rien n’a été collé, car le presse-papiers n’est pas partagé. « Envoyer des touches » peut saisir votre texte.",
      empty: "Rien n’a été collé. Copiez d’abord quelque chose.",
      lost: "Rien n’a été collé, car le texte n’est pas arrivé. Réessayez.",
      unsent: "Le texte copié n’a pas pu vous être envoyé. La limite est de 1 Mo.",
      withheld:
        "Le texte copié n’est pas transmis : il est secret ou se trouvait déjà dans le presse-papiers.",
      tooLong: "Rien n’a été collé, car le texte dépasse 1 Mo.",
      tooLongToType:
        "Rien n’a été saisi, car le texte dépasse 1 000 caractères. Demandez le partage du presse-papiers.",
      notTaken: "Ce navigateur ne laisse pas la page copier du texte.",
    },
  },
  "zh-Hans": {
    youControl: "你正在控制，并共享剪贴板",
    menu: "发送按键",
    shortcut: (keys) => keys,
    pasteHere: "在此粘贴要发送的文本",
    typeHere: "在此粘贴要键入的文本",
    sending: (percent) => `正在发送你的文本… ${percent}%`,
    receiving: (percent) => `正在接收复制的文本… ${percent}%`,
    offered: "演示者的电脑上复制了文本。",
    take: "复制到本机",
    dismiss: "关闭",
    notices: {
      unshared: "未粘贴任何内容，因为演示者没有共享剪贴板。可以用“发送按键”键入你的文本。",
      empty: "未粘贴任何内容。请先复制。",
      lost: "未粘贴任何内容，因为文本没有送达。请重试。",
      unsent: "无法把复制的文本发送给你。上限为 1 MB。",
      withheld: "复制的文本不会发送给你：它是机密内容，或之前就已在剪贴板中。",
      tooLong: "未粘贴任何内容，因为文本超过 1 MB。",
      tooLongToType: "未键入任何内容，因为文本超过 1000 个字符。请让演示者共享剪贴板。",
      notTaken: "此浏览器不允许页面复制文本。",
    },
  },
};
