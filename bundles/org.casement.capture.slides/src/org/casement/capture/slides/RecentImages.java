package org.casement.capture.slides;

import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.pdfbox.cos.COSObject;
import org.apache.pdfbox.pdmodel.DefaultResourceCache;
import org.apache.pdfbox.pdmodel.graphics.PDXObject;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the few images that were drawn last, such as a background and a logo. PDFBox's own cache
 * keeps every decoded image until the heap is full.
 */
final class RecentImages extends DefaultResourceCache {
  private static final int MAX_KEPT = 6;

  private final Map<COSObject, PDXObject> recent = new LinkedHashMap<>(16, 0.75f, true);

  @Override
  public @Nullable PDXObject getXObject(COSObject indirect) {
    return recent.get(indirect);
  }

  @Override
  public void put(COSObject indirect, PDXObject object) {
    recent.put(indirect, object);
    if (recent.size() > MAX_KEPT) {
      recent.remove(recent.keySet().iterator().next());
    }
  }
}
