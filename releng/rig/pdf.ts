import { writeFileSync } from "node:fs";

/**
 * Writes a PDF with a 16:9 page in each of the colours. Casement draws such a page at 1920 by 1080.
 * A caption is written across the top, in a font that is not embedded.
 */
export function savePdf(colours: number[], path: string, caption = ""): void {
  const kids = colours.map((_, i) => `${3 + 2 * i} 0 R`).join(" ");
  const fonts = "<< /F << /Type /Font /Subtype /Type1 /BaseFont /Times-Roman >> >>";
  const text = caption && `0 g BT /F 12 Tf 8 74 Td (${caption}) Tj ET`;
  const objects = [
    "<< /Type /Catalog /Pages 2 0 R >>",
    `<< /Type /Pages /Count ${colours.length} /Kids [${kids}] /MediaBox [0 0 160 90] >>`,
    ...colours.flatMap((colour, i) => {
      const rgb = [16, 8, 0].map((shift) => (((colour >> shift) & 255) / 255).toFixed(5));
      const content = `${rgb.join(" ")} rg 0 0 160 90 re f ${text}`;
      return [
        `<< /Type /Page /Parent 2 0 R /Resources << /Font ${fonts} >> /Contents ${4 + 2 * i} 0 R >>`,
        `<< /Length ${content.length} >>\nstream\n${content}\nendstream`,
      ];
    }),
  ];
  let body = "%PDF-1.4\n";
  let table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  objects.forEach((object, i) => {
    table += `${String(body.length).padStart(10, "0")} 00000 n \n`;
    body += `${i + 1} 0 obj\n${object}\nendobj\n`;
  });
  const trailer = `trailer\n<< /Size ${objects.length + 1} /Root 1 0 R >>\nstartxref\n${body.length}`;
  writeFileSync(path, `${body}${table}${trailer}\n%%EOF\n`, "latin1");
}
