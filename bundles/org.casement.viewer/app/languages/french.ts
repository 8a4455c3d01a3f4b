import type { Language } from "./english.ts";

/** Model-translated. */
export const french: Language = {
  notices: {
    name: ["Rejoindre le partage d’écran", "L’hôte verra votre nom avant de vous laisser entrer."],
    connecting: ["Connexion en cours", "Un canal chiffré vers l’hôte est en cours de création."],
    waiting: ["En attente de l’hôte", "L’hôte doit voir ces mêmes chiffres."],
    starting: ["Vous y êtes", "L’image arrive."],
    paused: ["Le partage est en pause", "L’image reviendra à la reprise."],
    hidden: ["Pas d’image pour l’instant", "Le contenu partagé est réduit ou n’est pas prêt."],
    sourceEnded: ["Rien n’est affiché", "Restez ici pour voir la prochaine image partagée."],
    unsubscribed: ["Aucune image n’est choisie", "Cochez-en une dans « Personnes et discussion »."],
    ended: [
      "Le partage est terminé",
      "L’hôte a arrêté le partage ; vous pouvez fermer cette page.",
    ],
    standingBy: [
      "En attente du prochain partage",
      "Cet appareil est approuvé et se connectera tout seul.",
    ],
    left: ["Vous avez quitté la salle", "Vous n’êtes plus dans la salle."],
    denied: ["Accès refusé", "L’hôte a refusé votre demande."],
    locked: ["La salle est verrouillée", "Demandez à l’hôte de la déverrouiller, puis réessayez."],
    full: ["Trop de personnes attendent", "Laissez un instant à l’hôte, puis réessayez."],
    tooMany: [
      "Trop de tentatives",
      "Trop de connexions ou de codes erronés proviennent de ce réseau. Attendez une minute ou utilisez le lien complet.",
    ],
    expired: ["Ce lien a expiré", "Demandez-en un nouveau à l’hôte."],
    refused: [
      "Ce lien est refusé",
      "Le service de signalisation n’accepte pas ce lien. Demandez-en un nouveau à l’hôte.",
    ],
    quota: [
      "Le quota du service est épuisé",
      "Le service de signalisation de l’hôte a atteint sa limite. Prévenez l’hôte ou réessayez plus tard.",
    ],
    noModule: [
      "Il manque un module à cette page",
      "Le lien nécessite un module de signalisation que le serveur de cette page n’a pas. Prévenez l’hôte.",
    ],
    removed: ["Votre accès a été retiré", "L’hôte vous a fait sortir de la salle."],
    renewed: ["L’invitation a changé", "Demandez le nouveau lien à l’hôte."],
    invalid: [
      "Ce lien n’est pas valide",
      "Il a été renouvelé ou modifié ; demandez le lien actuel à l’hôte.",
    ],
    noRoom: [
      "Cette salle n’existe pas",
      "Le partage est terminé ou le lien est erroné ; demandez le lien actuel à l’hôte.",
    ],
    noInvitation: [
      "Cette adresse ne contient pas d’invitation",
      "Scannez le code QR de l’hôte, ou ouvrez le lien complet ou le lien court.",
    ],
    cutOff: [
      "Ce lien est tronqué",
      "Il en manque une partie ; copiez le lien entier ou scannez le code QR.",
    ],
    badCode: ["Ce lien court est mal saisi", "Il doit se terminer par exactement six chiffres."],
    newerLink: [
      "Ce lien est trop récent",
      "Il provient d’un Casement plus récent que cette page ; demandez-en un autre à l’hôte.",
    ],
    otherVersion: [
      "Les versions diffèrent",
      "L’hôte utilise une autre version de Casement ; rechargez cette page.",
    ],
    unreachable: [
      "L’hôte ne répond pas",
      "Le partage est peut-être terminé, ou votre réseau ne peut pas joindre l’hôte.",
    ],
    noWebRtc: [
      "Cette image nécessite WebRTC",
      "WebRTC est désactivé dans ce navigateur, et cette image n’a pas d’autre chemin jusqu’à vous. Activez-le, ou utilisez un autre navigateur.",
    ],
    noRoute: [
      "L’image ne passe pas",
      "Un pare-feu bloque sans doute UDP entre vous et l’hôte, qui peut y remédier avec un serveur TURN.",
    ],
    lost: ["La connexion a été perdue", "Vérifiez votre réseau, puis rejoignez la salle."],
    broken: [
      "Impossible d’afficher l’image",
      "Ce navigateur n’a pas pu décoder ce que l’hôte a envoyé.",
    ],
  },
  retries: {
    join: "Rejoindre à nouveau",
    ask: "Redemander",
    again: "Réessayer",
    reload: "Recharger",
  },
  fidelities: {
    exact: {
      label: "Exacte",
      hint: "Chaque pixel est identique à l’original.",
    },
    video: {
      label: "Vidéo",
      hint: "Les parties en mouvement sont compressées, et redeviennent exactes à l’arrêt.",
    },
    rough: {
      label: "Affinage",
      hint: "Les photos sont compressées pour l’instant, et redeviennent exactes.",
    },
    reduced: {
      label: "Réduite",
      hint: "L’image est envoyée plus petite ou avec moins de couleurs.",
    },
  },
  tileNotes: {
    starting: "En attente de l’image…",
    paused: "En pause",
    hidden: "Réduite ou pas prête",
    interrupted: "Reconnexion…",
    switchedOff: "Désactivée, car votre débit ne suffit pas pour toutes les images",
  },
  presenting: {
    insecure:
      "Les navigateurs ne présentent et n’utilisent le micro que sur une page https. Le vôtre peut y signaler le certificat de l’hôte.",
    securePage: "Ouvrir la page https",
    noHttps:
      "Les navigateurs ne présentent et n’utilisent le micro que sur une page https ; demandez un lien https à l’hôte.",
    noWebRtc: "Ce navigateur ne peut pas présenter tant que WebRTC est désactivé.",
    unsupported:
      "Ce navigateur ne peut pas présenter. Ceux des téléphones et tablettes ne le peuvent jamais ; utilisez un ordinateur.",
    asked: "Votre demande de présenter et de parler a été envoyée à l’hôte.",
    allowed: "L’hôte a accepté ; appuyez de nouveau sur le bouton.",
    declined: "L’hôte a refusé pour l’instant.",
    notPermitted: "Rien n’est partagé : l’opération a été annulée ou le navigateur la bloque.",
    noDevice: "Rien n’est partagé : aucun périphérique n’a pu être ouvert.",
  },
  network: {
    levels: ["reconnexion", "mauvais", "médiocre", "moyen", "bon", "excellent"],
    unmeasured: "pas encore mesuré",
    quality: (level) => `Réseau : ${level}`,
    offline: "Cet appareil est hors ligne ; votre place est conservée.",
    noAnswer: "L’hôte ne répond pas : vérifiez votre réseau ; le partage est peut-être terminé.",
    noPath: "L’hôte répond, mais un pare-feu bloque peut-être UDP.",
    tunnelled:
      "Faute de chemin direct, l’image et le son passent par le canal de signalisation : toujours chiffrés, mais parfois plus lents.",
    server:
      "L’image et le son passent par un serveur multimédia, qui peut les voir et les entendre.",
    noServer: "Le serveur multimédia n’est plus utilisé ; l’image et le son arrivent directement.",
    fine: "Le réseau fonctionne bien.",
    cutOff: "Votre connexion est coupée pour l’instant ; votre place est conservée.",
    otherCutOff: (name) =>
      `La connexion de ${name} est coupée pour l’instant ; il n’y a qu’à attendre.`,
    ownLink: (fault) =>
      `Votre connexion ${fault} ; rapprochez-vous du routeur, utilisez un câble ou arrêtez les autres téléchargements.`,
    sharedLink: (name, fault) =>
      `La connexion entre vous et ${name} ${fault} ; d’un côté ou de l’autre, rapprochez-vous du routeur ou utilisez un câble.`,
    otherLink: (name, fault) => `La connexion de ${name} ${fault} ; la vôtre est bonne.`,
    ownProcessor:
      "Cet appareil n’encode pas assez vite ; fermez d’autres programmes ou présentez une fenêtre plus petite.",
    otherProcessor: (name) =>
      `L’ordinateur de ${name} n’encode pas assez vite ; le réseau est bon.`,
    outages: {
      signaling: "Reconnexion à l’hôte. L’image continue.",
      media: "L’image s’est arrêtée. Reconnexion…",
      both: "La connexion est interrompue. Reconnexion…",
    },
    faults: {
      loss: "perd des paquets",
      latency: "répond lentement",
      bandwidth: "est trop lente pour cette image",
    },
    flows: {
      receiveVideo: "Images reçues",
      receiveAudio: "Son reçu",
      sendVideo: "Images envoyées",
      sendAudio: "Son envoyé",
    },
    terms: {
      route: "Chemin",
      lane: "Mode",
      bitrate: "Débit",
      roundTrip: "Aller-retour",
      loss: "Pertes",
      frames: "Images",
    },
    routes: {
      direct: "Direct",
      turn: "Par TURN",
      tunnel: "Par la signalisation",
      sfu: "Par un serveur multimédia",
    },
    lanes: {
      exact: "Exact",
      video: "Vidéo",
    },
  },
  tools: {
    asking: (name) => `Demande de contrôle à ${name}…`,
    youControl: "Vous avez le contrôle",
    controls: (name) => `${name} a le contrôle`,
    controlRefused: "La demande a été refusée pour l’instant.",
    controlEnded: "Vous n’avez plus le contrôle.",
    you: "vous",
    recording: (names) => `● Enregistrement : ${names}`,
    cannotRecord: "Ce navigateur ne peut pas enregistrer.",
    remembered:
      "L’hôte approuve cet appareil. Ajoutez cette page aux favoris pour entrer sans demander la prochaine fois.",
  },
  people: {
    you: "Vous",
    yourself: (name) => `${name} (vous)`,
    host: "hôte",
    more: (count) => `et environ ${count} autres`,
    off: (track) => `${track} (désactivé)`,
    unread: (count: number) => `Discussion, messages non lus : ${count}`,
    pin: (title) => `Épingler ${title}`,
  },
  page: {
    "Tap to play moving pictures": "Touchez pour lire la vidéo",
    View: "Affichage",
    "Fit to the window (0)": "Ajuster à la fenêtre (0)",
    Fit: "Ajuster",
    "Actual size (1)": "Taille réelle (1)",
    "Zoom out (−)": "Zoom arrière (−)",
    "Zoom out": "Zoom arrière",
    "Zoom in (+)": "Zoom avant (+)",
    "Zoom in": "Zoom avant",
    "Full screen (F)": "Plein écran (F)",
    "Full screen": "Plein écran",
    Tools: "Outils",
    Pointer: "Pointeur",
    "Fading pen": "Stylo éphémère",
    Pen: "Stylo",
    "Clear my marks": "Effacer mes annotations",
    "Ask for control": "Demander le contrôle",
    Keyboard: "Clavier",
    "Mirror (M)": "Miroir (M)",
    "Rotate (R)": "Pivoter (R)",
    "Save the picture": "Enregistrer l’image",
    Record: "Enregistrer une vidéo",
    "Keys for the presenter's computer": "Touches pour l’ordinateur contrôlé",
    "Your name": "Votre nom",
    Join: "Rejoindre",
    "Tap to play sound": "Touchez pour activer le son",
    Room: "Salle",
    "Present your screen": "Présenter votre écran",
    Microphone: "Micro",
    "Mute the others": "Couper le son des autres",
    "People and chat": "Personnes et discussion",
    Leave: "Quitter",
    People: "Personnes",
    Close: "Fermer",
    Chat: "Discussion",
    "No messages yet. Everyone here can read the chat, and it is not stored.":
      "Aucun message pour l’instant. Tout le monde ici peut lire la discussion, qui n’est pas conservée.",
    Message: "Message",
    "Write to everyone": "Écrire à tout le monde",
    Send: "Envoyer",
    Pin: "Épingler",
  },
};
