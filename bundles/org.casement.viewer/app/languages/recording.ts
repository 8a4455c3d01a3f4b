// All but English are model-translated.
import type { Translations } from "./choice.ts";

const en = {
  saved: "The recording is in your downloads.",
  notSeekable:
    "The recording is in your downloads. It plays, but its index could not be written, so seeking in it may not work.",
};

export const RECORDING: Translations<typeof en> = {
  en,
  de: {
    saved: "Die Aufnahme liegt in Ihren Downloads.",
    notSeekable:
      "Die Aufnahme liegt in Ihren Downloads. Sie lässt sich abspielen, aber ihr Index konnte nicht geschrieben werden, daher funktioniert das Spulen womöglich nicht.",
  },
  es: {
    saved: "La grabación está en tus descargas.",
    notSeekable:
      "La grabación está en tus descargas. Se reproduce, pero no se pudo escribir su índice, así que quizá no puedas saltar a otro punto.",
  },
  fr: {
    saved: "L’enregistrement est dans vos téléchargements.",
    notSeekable:
      "L’enregistrement est dans vos téléchargements. Il se lit, mais son index n’a pas pu être écrit : il se peut que l’avance rapide ne fonctionne pas.",
  },
  "zh-Hans": {
    saved: "录制内容已保存到下载文件夹。",
    notSeekable: "录制内容已保存到下载文件夹。它可以播放，但索引未能写入，因此可能无法跳转。",
  },
};
