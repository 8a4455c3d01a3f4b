package org.casement.quality.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.casement.room.api.NetworkQuality;
import org.casement.room.api.NetworkQuality.Cause;
import org.casement.room.api.NetworkQuality.Flow;
import org.casement.room.api.Route;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportsTest {
  private static Sample sample(String name, int level, Cause cause) {
    var metrics =
        new NetworkQuality.Metrics(
            900, 1_000, 2_000, 40, 3, 0.105, 12, Route.TURN, NetworkQuality.Lane.VIDEO);
    return new Sample(
        Instant.EPOCH,
        "g1",
        name,
        name.equals("me"),
        new NetworkQuality(
            level,
            Map.of(Flow.RECEIVE_VIDEO, level),
            cause,
            level == 0 ? Map.of() : Map.of(Flow.RECEIVE_VIDEO, metrics)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "5 NONE,5 NONE|not holding",
        "5 NONE,5 NONE,2 LOSS|guest2's connection is losing",
        "2 LOSS,2 LOSS|between you and guest1 is losing",
        "2 BANDWIDTH,2 BANDWIDTH,3 BANDWIDTH|Your connection has too little bandwidth",
        "5 PROCESSOR,5 NONE|This computer cannot encode",
        "5 PROCESSOR,3 LATENCY|guest1's connection has high latency",
        "5 NONE,0 RECONNECTING|guest1 is disconnected"
      })
  void adviceNamesWhoseFaultItIs(String levelsAndCauses, String expected) {
    List<Sample> everyone = new ArrayList<>();
    for (String levelAndCause : levelsAndCauses.split(",")) {
      everyone.add(
          sample(
              everyone.isEmpty() ? "me" : "guest" + everyone.size(),
              levelAndCause.charAt(0) - '0',
              Cause.valueOf(levelAndCause.substring(2))));
    }
    assertThat(Advice.on(everyone)).contains(expected);
  }

  @Test
  void aGuestsNameStaysTextInASpreadsheet() {
    assertThat(
            Export.csv(
                    List.of(
                        sample("=SUM(A1,\"x\")", 2, Cause.LOSS),
                        sample("Ann", 0, Cause.RECONNECTING)))
                .lines()
                .skip(1))
        .containsExactly(
            "1970-01-01T00:00:00Z,g1,\"'=SUM(A1,\"\"x\"\")\",2,loss,receive_video,2,turn,video,900,1000,2000,40,3,105,12",
            "1970-01-01T00:00:00Z,g1,Ann,0,reconnecting,,,,,,,,,,,");
  }

  @Test
  void jsonKeepsNumbersAsNumbers() {
    assertThat(Export.json(List.of(sample("Ann", 2, Cause.LOSS))))
        .contains("\"name\":\"Ann\",\"level\":2,", "\"lostPerMille\":105,");
  }
}
