import type { Language } from "./english.ts";

/** Model-translated. */
export const german: Language = {
  notices: {
    name: [
      "Der Bildschirmfreigabe beitreten",
      "Der Gastgeber sieht Ihren Namen, bevor er Sie einlässt.",
    ],
    connecting: [
      "Verbindung wird aufgebaut",
      "Ein verschlüsselter Kanal zum Gastgeber wird eingerichtet.",
    ],
    waiting: ["Warten auf den Gastgeber", "Der Gastgeber sollte dieselben Ziffern sehen."],
    starting: ["Sie sind dabei", "Das Bild ist unterwegs."],
    paused: ["Die Freigabe ist angehalten", "Das Bild kommt zurück, sobald sie fortgesetzt wird."],
    hidden: [
      "Zurzeit gibt es kein Bild",
      "Der freigegebene Inhalt ist minimiert oder noch nicht bereit.",
    ],
    sourceEnded: [
      "Es wird nichts gezeigt",
      "Bleiben Sie hier, dann sehen Sie das nächste freigegebene Bild.",
    ],
    unsubscribed: ["Kein Bild ist ausgewählt", "Wählen Sie eines unter „Personen und Chat“."],
    ended: [
      "Die Freigabe ist beendet",
      "Der Gastgeber hat sie beendet. Sie können diese Seite schließen.",
    ],
    standingBy: [
      "Warten auf die nächste Freigabe",
      "Dieses Gerät ist vertrauenswürdig und tritt von selbst bei.",
    ],
    left: ["Sie haben den Raum verlassen", "Sie sind nicht mehr im Raum."],
    denied: ["Nicht eingelassen", "Der Gastgeber hat Ihre Anfrage abgelehnt."],
    locked: [
      "Der Raum ist gesperrt",
      "Bitten Sie den Gastgeber, ihn zu entsperren, und versuchen Sie es erneut.",
    ],
    full: [
      "Es warten zu viele",
      "Geben Sie dem Gastgeber einen Moment und versuchen Sie es erneut.",
    ],
    tooMany: [
      "Zu viele Versuche",
      "Aus diesem Netzwerk kamen zu viele Verbindungen oder falsche Codes. Warten Sie eine Minute oder nutzen Sie den vollständigen Link.",
    ],
    expired: ["Dieser Link ist abgelaufen", "Bitten Sie den Gastgeber um einen neuen."],
    refused: [
      "Dieser Link wird abgelehnt",
      "Der Signalisierungsdienst nimmt diesen Link nicht an. Bitten Sie den Gastgeber um einen neuen.",
    ],
    quota: [
      "Das Kontingent des Dienstes ist aufgebraucht",
      "Der Signalisierungsdienst des Gastgebers hat sein Limit erreicht. Sagen Sie es dem Gastgeber oder versuchen Sie es später erneut.",
    ],
    noModule: [
      "Dieser Seite fehlt ein Plug-in",
      "Der Link braucht ein Signalisierungs-Plug-in, das der Server dieser Seite nicht hat. Sagen Sie es dem Gastgeber.",
    ],
    removed: ["Sie wurden entfernt", "Der Gastgeber hat Sie aus dem Raum entfernt."],
    renewed: ["Die Einladung hat sich geändert", "Bitten Sie den Gastgeber um den neuen Link."],
    invalid: [
      "Dieser Link ist ungültig",
      "Er wurde erneuert oder verändert. Bitten Sie den Gastgeber um den aktuellen.",
    ],
    noRoom: [
      "Diesen Raum gibt es nicht",
      "Die Freigabe ist beendet oder der Link ist falsch. Bitten Sie den Gastgeber um den aktuellen.",
    ],
    noInvitation: [
      "Diese Adresse enthält keine Einladung",
      "Scannen Sie den QR-Code des Gastgebers oder öffnen Sie den ganzen Link oder den Kurzlink.",
    ],
    cutOff: [
      "Dieser Link ist abgeschnitten",
      "Ein Teil fehlt. Kopieren Sie den ganzen Link oder scannen Sie den QR-Code.",
    ],
    badCode: ["Dieser Kurzlink enthält einen Tippfehler", "Er muss auf genau sechs Ziffern enden."],
    newerLink: [
      "Dieser Link ist zu neu",
      "Er stammt von einem neueren Casement als diese Seite. Bitten Sie den Gastgeber um einen anderen.",
    ],
    otherVersion: [
      "Die Versionen unterscheiden sich",
      "Der Gastgeber nutzt eine andere Version von Casement. Laden Sie diese Seite neu.",
    ],
    unreachable: [
      "Der Gastgeber antwortet nicht",
      "Die Freigabe ist vielleicht beendet, oder Ihr Netzwerk erreicht den Gastgeber nicht.",
    ],
    noWebRtc: [
      "Dieses Bild braucht WebRTC",
      "WebRTC ist in diesem Browser ausgeschaltet, und für dieses Bild gibt es keinen anderen Weg. Schalten Sie es ein, oder nutzen Sie einen anderen Browser.",
    ],
    noRoute: [
      "Das Bild kommt nicht durch",
      "Vermutlich blockiert eine Firewall UDP zwischen Ihnen und dem Gastgeber. Er kann das mit einem TURN-Server beheben.",
    ],
    lost: ["Die Verbindung ist abgebrochen", "Prüfen Sie Ihr Netzwerk und treten Sie erneut bei."],
    broken: [
      "Das Bild lässt sich nicht anzeigen",
      "Dieser Browser konnte die Daten des Gastgebers nicht dekodieren.",
    ],
  },
  retries: {
    join: "Erneut beitreten",
    ask: "Erneut anfragen",
    again: "Erneut versuchen",
    reload: "Neu laden",
  },
  fidelities: {
    exact: {
      label: "Exakt",
      hint: "Jedes Pixel ist wie im Original.",
    },
    video: {
      label: "Video",
      hint: "Bewegte Teile sind komprimiert und werden exakt, sobald sie stillstehen.",
    },
    rough: { label: "Wird schärfer", hint: "Fotos sind noch komprimiert und werden gleich exakt." },
    reduced: {
      label: "Reduziert",
      hint: "Das Bild wird kleiner oder mit weniger Farben gesendet.",
    },
  },
  tileNotes: {
    starting: "Warten auf das Bild…",
    paused: "Angehalten",
    hidden: "Minimiert oder nicht bereit",
    interrupted: "Verbindung wird wiederhergestellt…",
    switchedOff: "Abgeschaltet, weil Ihre Verbindung nicht für alle Bilder reicht",
  },
  presenting: {
    insecure:
      "Browser können nur auf einer https-Seite präsentieren und das Mikrofon nutzen. Ihrer warnt dort vielleicht vor dem Zertifikat des Gastgebers.",
    securePage: "https-Seite öffnen",
    noHttps:
      "Browser können nur auf einer https-Seite präsentieren und das Mikrofon nutzen. Bitten Sie den Gastgeber um einen https-Link.",
    noWebRtc: "Dieser Browser kann nicht präsentieren, solange WebRTC ausgeschaltet ist.",
    unsupported:
      "Dieser Browser kann nicht präsentieren. Auf Smartphones und Tablets geht das nie, nutzen Sie daher einen Computer.",
    asked: "Der Gastgeber wurde gebeten, Sie präsentieren und sprechen zu lassen.",
    allowed: "Der Gastgeber hat zugestimmt. Drücken Sie die Schaltfläche noch einmal.",
    declined: "Der Gastgeber hat vorerst abgelehnt.",
    notPermitted:
      "Nichts wird freigegeben, weil der Vorgang abgebrochen wurde oder der Browser ihn blockiert.",
    noDevice: "Nichts wird freigegeben, weil sich kein Gerät öffnen ließ.",
  },
  network: {
    levels: ["verbindet neu", "schlecht", "mäßig", "mittel", "gut", "ausgezeichnet"],
    unmeasured: "noch nicht gemessen",
    quality: (level) => `Netzwerk: ${level}`,
    offline: "Dieses Gerät ist offline; Ihr Platz bleibt erhalten.",
    noAnswer:
      "Der Gastgeber antwortet nicht: Prüfen Sie Ihr Netzwerk. Vielleicht ist die Freigabe beendet.",
    noPath: "Der Gastgeber antwortet, aber vielleicht blockiert eine Firewall UDP.",
    tunnelled:
      "Es gibt keinen direkten Weg, daher kommen Bild und Ton über den Signalisierungskanal: weiterhin verschlüsselt, aber womöglich langsamer.",
    server: "Bild und Ton laufen über einen Medienserver, der sie sehen und hören kann.",
    noServer: "Der Medienserver wird nicht mehr genutzt. Bild und Ton kommen direkt.",
    fine: "Das Netzwerk funktioniert gut.",
    cutOff: "Sie sind vorübergehend getrennt; Ihr Platz bleibt erhalten.",
    otherCutOff: (name) => `${name} ist vorübergehend getrennt; Sie können nur warten.`,
    ownLink: (fault) =>
      `Ihre Verbindung ${fault}. Gehen Sie näher an den Router, nutzen Sie ein Kabel oder stoppen Sie andere Downloads.`,
    sharedLink: (name, fault) =>
      `Die Verbindung zwischen Ihnen und ${name} ${fault}. Auf beiden Seiten hilft mehr Nähe zum Router oder ein Kabel.`,
    otherLink: (name, fault) => `Die Verbindung von ${name} ${fault}; Ihre ist in Ordnung.`,
    ownProcessor:
      "Dieses Gerät kodiert zu langsam. Schließen Sie andere Programme oder zeigen Sie ein kleineres Fenster.",
    otherProcessor: (name) =>
      `Der Computer von ${name} kodiert zu langsam; das Netzwerk ist in Ordnung.`,
    outages: {
      signaling: "Die Verbindung zum Gastgeber wird wiederhergestellt. Das Bild läuft weiter.",
      media: "Das Bild steht. Verbindung wird wiederhergestellt…",
      both: "Die Verbindung ist unterbrochen und wird wiederhergestellt…",
    },
    faults: {
      loss: "verliert Pakete",
      latency: "antwortet langsam",
      bandwidth: "ist für dieses Bild zu langsam",
    },
    flows: {
      receiveVideo: "Empfangene Bilder",
      receiveAudio: "Empfangener Ton",
      sendVideo: "Gesendete Bilder",
      sendAudio: "Gesendeter Ton",
    },
    terms: {
      route: "Weg",
      lane: "Modus",
      bitrate: "Bitrate",
      roundTrip: "Umlaufzeit",
      loss: "Verlust",
      frames: "Bildrate",
    },
    routes: {
      direct: "Direkt",
      turn: "Über TURN",
      tunnel: "Über die Signalisierung",
      sfu: "Über einen Medienserver",
    },
    lanes: {
      exact: "Exakt",
      video: "Video",
    },
  },
  tools: {
    asking: (name) => `${name} wird um die Steuerung gebeten…`,
    youControl: "Sie steuern",
    controls: (name) => `${name} steuert`,
    controlRefused: "Die Anfrage wurde vorerst abgelehnt.",
    controlEnded: "Sie steuern nicht mehr.",
    you: "Sie",
    recording: (names) => `● Aufnahme: ${names}`,
    cannotRecord: "Dieser Browser kann nicht aufnehmen.",
    remembered:
      "Der Gastgeber vertraut diesem Gerät. Mit einem Lesezeichen auf diese Seite kommt es nächstes Mal ohne Nachfrage hinein.",
  },
  people: {
    you: "Sie",
    yourself: (name) => `${name} (Sie)`,
    host: "Gastgeber",
    more: (count) => `und etwa ${count} weitere`,
    off: (track) => `${track} (aus)`,
    unread: (count: number) => `Chat, ungelesene Nachrichten: ${count}`,
    pin: (title) => `${title} anheften`,
  },
  page: {
    "Tap to play moving pictures": "Tippen, um Bewegtbilder abzuspielen",
    View: "Ansicht",
    "Fit to the window (0)": "Ins Fenster einpassen (0)",
    Fit: "Einpassen",
    "Actual size (1)": "Originalgröße (1)",
    "Zoom out (−)": "Verkleinern (−)",
    "Zoom out": "Verkleinern",
    "Zoom in (+)": "Vergrößern (+)",
    "Zoom in": "Vergrößern",
    "Full screen (F)": "Vollbild (F)",
    "Full screen": "Vollbild",
    Tools: "Werkzeuge",
    Pointer: "Zeiger",
    "Fading pen": "Verblassender Stift",
    Pen: "Stift",
    "Clear my marks": "Meine Markierungen löschen",
    "Ask for control": "Steuerung anfragen",
    Keyboard: "Tastatur",
    "Mirror (M)": "Spiegeln (M)",
    "Rotate (R)": "Drehen (R)",
    "Save the picture": "Bild speichern",
    Record: "Aufnehmen",
    "Keys for the presenter's computer": "Tasten für den gesteuerten Computer",
    "Your name": "Ihr Name",
    Join: "Beitreten",
    "Tap to play sound": "Tippen, um den Ton abzuspielen",
    Room: "Raum",
    "Present your screen": "Bildschirm präsentieren",
    Microphone: "Mikrofon",
    "Mute the others": "Die anderen stummschalten",
    "People and chat": "Personen und Chat",
    Leave: "Verlassen",
    People: "Personen",
    Close: "Schließen",
    Chat: "Chat",
    "No messages yet. Everyone here can read the chat, and it is not stored.":
      "Noch keine Nachrichten. Alle hier können den Chat lesen, und er wird nicht gespeichert.",
    Message: "Nachricht",
    "Write to everyone": "An alle schreiben",
    Send: "Senden",
    Pin: "Anheften",
  },
};
