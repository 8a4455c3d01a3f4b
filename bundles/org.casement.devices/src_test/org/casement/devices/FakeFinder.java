package org.casement.devices;

import java.util.List;
import org.casement.capture.SourceFinder;
import org.casement.capture.SourceInfo;

/** Lists these sources, each with an identity. Any other is described by its id alone. */
record FakeFinder(List<String> ids) implements SourceFinder {
  static SourceInfo listed(String id) {
    return new SourceInfo(id, id, 0, 0, true, "serial of " + id);
  }

  @Override
  public List<SourceInfo> sources() {
    return ids.stream().map(FakeFinder::listed).toList();
  }

  @Override
  public SourceInfo describe(String id) {
    return ids.contains(id) ? listed(id) : new SourceInfo(id, id, 0, 0, true);
  }
}
