import type { RemoteOffer } from "../../room/offers.ts";
import { toast } from "../../ui/toast.ts";
import { Download } from "./download.ts";
import { type CardButton, FileCard, sizeText, TEXTS } from "./file-card.ts";
import { type FileInfo, typeForSaving } from "./file-info.ts";
import type { MemoryBudget } from "./memory-budget.ts";

const PROGRESS_MS = 250;

/** A file that another participant offers, and what the guest has made of it. */
export class IncomingFile {
  readonly card: FileCard;
  private readonly offer: RemoteOffer;
  private readonly info: FileInfo;
  private readonly budget: MemoryBudget;
  private download: Download | undefined;
  /** The received file's address, for as long as the page holds it. */
  private url = "";
  /** How the last answer or download has ended. Empty until there is one. */
  private outcome = "";
  private isOffered = true;

  constructor(offer: RemoteOffer, author: string, info: FileInfo, budget: MemoryBudget) {
    this.offer = offer;
    this.info = info;
    this.budget = budget;
    this.card = new FileCard(author, info.name);
    this.render();
  }

  offerEnded(): void {
    this.isOffered = false;
    if (this.download || this.outcome) {
      this.render();
    } else {
      this.card.element.remove();
    }
  }

  private async accept(): Promise<void> {
    const { budget, info, offer } = this;
    if (!budget.reserve(this, info.size)) {
      toast(TEXTS.busy);
      return;
    }
    this.download = new Download(offer, info.size);
    this.render();
    const timer = setInterval(() => this.render(), PROGRESS_MS);
    const result = await this.download.run();
    clearInterval(timer);
    this.download = undefined;
    if (typeof result === "string") {
      budget.release(this);
      this.failed(result);
    } else {
      this.url = URL.createObjectURL(
        result.slice(0, info.size, typeForSaving(info.name, navigator.userAgent)),
      );
      budget.keep(this, () => this.forget());
      this.save();
      this.answer("saved", TEXTS.saved);
    }
  }

  private failed(reason: string): void {
    if (reason === "cancelled") {
      this.answer(reason, TEXTS.cancelled);
    } else {
      const known = Object.entries(TEXTS.failures).find(([code]) => code === reason);
      this.answer("failed", known?.[1] ?? TEXTS.failures.damaged);
      toast(`${this.info.name}: ${this.outcome}`);
    }
  }

  private answer(reply: string, outcome: string): void {
    this.offer.reply(reply);
    this.outcome = outcome;
    this.render();
  }

  private save(): void {
    Object.assign(document.createElement("a"), {
      href: this.url,
      download: this.info.name,
    }).click();
  }

  private forget(): void {
    URL.revokeObjectURL(this.url);
    this.url = "";
    this.render();
  }

  private render(): void {
    const { card, download, outcome } = this;
    const { size } = this.info;
    const decline = { label: TEXTS.decline, press: () => this.answer("declined", TEXTS.declined) };
    const accept: CardButton = {
      label: TEXTS.accept,
      press: () => void this.accept(),
      isPrimary: !outcome,
    };
    if (download) {
      const { received, isInterrupted } = download;
      const describe = isInterrupted ? TEXTS.interrupted : TEXTS.progress;
      card.show(
        [
          received > 0 || isInterrupted
            ? describe(sizeText(received), sizeText(size))
            : TEXTS.waiting,
        ],
        [{ label: TEXTS.cancel, press: () => download.cancel() }],
        received / Math.max(1, size),
      );
    } else if (this.url) {
      card.show([outcome], [{ label: TEXTS.saveAgain, press: () => this.save() }]);
    } else if (outcome) {
      card.show([outcome], this.isOffered && size <= this.budget.limit ? [accept] : []);
    } else if (size > this.budget.limit) {
      card.show([TEXTS.tooLarge(sizeText(size), sizeText(this.budget.limit))], [decline]);
    } else {
      card.show([sizeText(size)], [decline, accept]);
    }
  }
}
