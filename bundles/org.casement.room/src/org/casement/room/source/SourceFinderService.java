package org.casement.room.source;

import java.util.List;
import org.casement.capture.CaptureException;
import org.casement.capture.SourceFinder;
import org.casement.capture.SourceInfo;
import org.casement.room.model.RoomException;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Lets plug-ins list the sources, and look one up by its id. */
@Component
public final class SourceFinderService implements SourceFinder {
  private final Sources sources;

  @Activate
  public SourceFinderService(@Reference Sources sources) {
    this.sources = sources;
  }

  @Override
  public List<SourceInfo> sources() throws CaptureException {
    try {
      return sources.list();
    } catch (RoomException e) {
      throw new CaptureException(e.sentence(), e);
    }
  }

  @Override
  public SourceInfo describe(String sourceId) throws CaptureException {
    try {
      return sources.describe(sourceId);
    } catch (RoomException e) {
      throw new CaptureException(e.sentence(), e);
    }
  }
}
