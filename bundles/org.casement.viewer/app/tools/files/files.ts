import type { RemoteOffer } from "../../room/offers.ts";
import type { Room } from "../../room/room.ts";
import { element, iconButton } from "../../ui/elements.ts";
import type { Sidebar } from "../../ui/sidebar.ts";
import { toast } from "../../ui/toast.ts";
import { sizeText, TEXTS } from "./file-card.ts";
import { parseInfo, TOPIC } from "./file-info.ts";
import { IncomingFile } from "./incoming-file.ts";
import { MemoryBudget, memoryLimit } from "./memory-budget.ts";
import { OutgoingFile } from "./outgoing-file.ts";

const MAX_OFFERS = 32;
const PAPER_CLIP =
  "M15.5 9.5 10 15a3.5 3.5 0 0 1-5-5l6-6a2.3 2.3 0 0 1 3.3 3.3l-5.8 5.8a1.1 1.1 0 0 1-1.6-1.6L12 6.5";

const hasFiles = ({ dataTransfer }: DragEvent) => dataTransfer?.types.includes("Files") ?? false;

/** Offers the files that the guest drops on the chat or chooses, and shows the others' offers. */
export class Files {
  private readonly room: Room;
  private readonly sidebar: Sidebar;
  private readonly side = element("side", HTMLElement);
  private readonly button = iconButton("offer-file", TEXTS.offer, PAPER_CLIP);
  private readonly picker = document.createElement("input");
  private readonly budget = new MemoryBudget(
    memoryLimit(navigator.userAgent, navigator.maxTouchPoints),
  );
  private readonly incoming = new Map<RemoteOffer, IncomingFile>();
  private outgoing: OutgoingFile[] = [];

  constructor(room: Room, sidebar: Sidebar) {
    const { button, picker } = this;
    this.room = room;
    this.sidebar = sidebar;
    Object.assign(picker, { id: "file-picker", type: "file", multiple: true, hidden: true });
    picker.onchange = () => {
      void this.offer(Array.from(picker.files ?? []));
      picker.value = "";
    };
    button.onclick = () => picker.click();
    button.hidden = true;
    element("chat", HTMLFormElement).prepend(button, picker);
    this.side.dataset.dropHint = TEXTS.dropHere;
    this.takeDrops();
    room.offers.on("made", (offer) => this.show(offer));
    room.offers.on("ended", (offer) => {
      this.incoming.get(offer)?.offerEnded();
      this.incoming.delete(offer);
    });
    room.on("participantConnected", () => this.update());
    room.on("attributesChanged", () => this.update());
    room.on("participantChanged", (who) => who === room.localParticipant && this.offerWaiting());
    room.on("disconnected", () => this.close());
  }

  private get isAvailable(): boolean {
    return this.room.participants.get("host")?.attributes[TOPIC] !== undefined;
  }

  private update(): void {
    this.button.hidden = !this.isAvailable;
  }

  private show(offer: RemoteOffer): void {
    const author = this.room.participants.get(offer.participant)?.name;
    const info = offer.topic === TOPIC ? parseInfo(offer.description) : undefined;
    if (author !== undefined && info) {
      const file = new IncomingFile(offer, author, info, this.budget);
      this.incoming.set(offer, file);
      const what = `${info.name} (${sizeText(info.size)})`;
      this.sidebar.addCard(file.card.element, TEXTS.offers(author, what));
    }
  }

  /** A file that is dropped beside the chat is not offered, but must not replace the page either. */
  private takeDrops(): void {
    const { side } = this;
    const isOnChat = ({ target }: Event) =>
      this.isAvailable && target instanceof Node && side.contains(target);
    document.ondragover = (event) => {
      if (hasFiles(event) && event.dataTransfer) {
        event.preventDefault();
        event.dataTransfer.dropEffect = isOnChat(event) ? "copy" : "none";
        if (this.isAvailable) {
          this.sidebar.open();
          side.classList.add("drop-target");
        }
      }
    };
    document.ondragleave = () => side.classList.remove("drop-target");
    document.ondrop = (event) => {
      side.classList.remove("drop-target");
      if (hasFiles(event) && event.dataTransfer) {
        event.preventDefault();
        if (isOnChat(event)) {
          void this.offer(filesIn(event.dataTransfer));
        }
      }
    };
  }

  private async offer(files: File[]): Promise<void> {
    const { localParticipant: local } = this.room;
    for (const file of files) {
      const isReadable = await file
        .slice(0, 1)
        .arrayBuffer()
        .then(Boolean, () => false);
      this.outgoing = this.outgoing.filter(({ isOver }) => !isOver);
      if (!isReadable) {
        toast(TEXTS.unreadable(file.name));
      } else if (this.outgoing.length >= MAX_OFFERS) {
        toast(TEXTS.tooMany(MAX_OFFERS));
        break;
      } else {
        const added = new OutgoingFile(this.room, file);
        this.outgoing.push(added);
        this.sidebar.addCard(added.card.element);
      }
    }
    if (local.mayPublish) {
      this.offerWaiting();
    } else if (this.outgoing.some(({ isOver }) => !isOver)) {
      local.askToPublish();
    }
  }

  private offerWaiting(): void {
    for (const file of this.outgoing) {
      file.offerIfPermitted();
    }
  }

  private close(): void {
    this.button.remove();
    this.picker.remove();
    for (const file of this.outgoing) {
      file.end(TEXTS.stopped);
    }
    for (const file of this.incoming.values()) {
      file.offerEnded();
    }
  }
}

/** Leaves out folders, which a browser would pass off as files, and says so. */
function filesIn({ items }: DataTransfer): File[] {
  return Array.from(items).flatMap((item) => {
    const file = item.getAsFile();
    if (file && item.webkitGetAsEntry()?.isDirectory) {
      toast(TEXTS.folder(file.name));
      return [];
    }
    return file ?? [];
  });
}
