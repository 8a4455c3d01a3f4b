package org.casement.room.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.casement.capture.SourceInfo;
import org.casement.room.model.RoomException;
import org.junit.jupiter.api.Test;

class TitleSearchTest {
  private static final SourceInfo CAFE = window(2, "Cafe\u0301 menu");
  private static final List<SourceInfo> SOURCES =
      List.of(
          new SourceInfo("screen:0", "Entire screen", 1, 1, true),
          window(1, "Report\none"),
          CAFE,
          window(3, "Report two"),
          window(4, "casement share --source 'window:title=café'"));

  private static SourceInfo window(int id, String title) {
    return new SourceInfo("window:" + id, title, 1, 1, true, "identity " + id);
  }

  private static String find(String id) throws RoomException {
    return TitleSearch.parse(id).orElseThrow().findIn(SOURCES);
  }

  @Test
  void findsAWindowOrItsProgramButNotTheTerminal() throws RoomException {
    assertThat(find("window:title=CAFÉ")).isEqualTo(CAFE.stableId());
    assertThat(find("program:title=é me")).isEqualTo(CAFE.stableId().replace("window", "program"));
  }

  @Test
  void listsTheCandidatesOnOneLine() {
    assertThatThrownBy(() -> find("program:title=report"))
        .hasMessageContaining("program:1 \"Report one\", program:3 \"Report two\"");
  }

  @Test
  void saysWhyNothingIsFound() {
    assertThatThrownBy(() -> find("window:title=screen")).hasMessageContaining("No window");
    assertThatThrownBy(() -> find("window:title= ")).hasMessageContaining("Write a part");
    assertThat(TitleSearch.parse("slides:title=x")).isEmpty();
  }
}
