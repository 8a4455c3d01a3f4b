package org.casement.room.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.casement.room.model.Labels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class MessageCodecTest {
  private static final Path CONVERSATION =
      Path.of(System.getProperty("casement.root"), "releng/fixtures/version-1/conversation");

  /** One of each type that the recorded conversation lacks, as it is written on the wire. */
  private static final List<String> OTHERS =
      """
      {'type':'join','local':3,'remote':2,'mode':'grid','maxKbps':500,'name':'A','manual':true,'device':'B'}
      {'type':'admitted','participant':'g1','https':false,'room':'r','ticket':'k.s','holdSeconds':5,'fallbacks':[{'page':'http://b/','via':''}]}
      {'type':'move','fallbacks':[],'page':'http://a/','via':'ws://b','room':'r'}
      {'type':'leave'}
      {'type':'leave','mayReturn':true}
      {'type':'gone','participant':'g2'}
      {'type':'crowd','size':40}
      {'type':'transport','server':'janus'}
      {'type':'signal','to':'','topic':'marks','text':'x'}
      {'type':'update','track':'g1.t1','kind':'audio','name':'Mic','priority':'low','state':'paused','videoOnly':false,'audience':'g2'}
      {'type':'unpublish','track':'g1.t1'}
      {'type':'unsubscribe','track':'g1.t1'}
      {'type':'dropped'}
      {'type':'subscribed','line':1,'track':'g1.t1','ice':{},'forwarded':true,'sound':true}
      {'type':'renewed','line':2,'track':'g1.t1','tunnel':true}
      {'type':'unsubscribed','line':2,'track':'g1.t1','reason':''}
      {'type':'unsubscribed','track':'g1.t1','reason':'Too many.'}
      {'type':'demand','track':'g1.t1','hidden':true}
      {'type':'demand','track':'g1.t1','hidden':false,'priority':'high'}
      {'type':'switched','line':2,'track':'g1.t1','off':true}
      {'type':'serve','line':2,'track':'g1.t1','ice':{'urls':'stun:a turn:b','user':'u','password':'p','relayOnly':true},'kbps':-1}
      {'type':'serve','line':2,'track':'g1.t1','kbps':0}
      {'type':'hangUp','line':2,'track':'g1.t1'}
      {'type':'flow','line':2,'flowing':true}
      {'type':'broken','line':2,'reason':'No.'}
      {'type':'trial','line':3,'sends':true,'ice':{}}
      {'type':'trialOver','line':3}
      {'type':'offers'}
      {'type':'offer','offer':'g1.o1','topic':'files','text':'x'}
      {'type':'withdraw','offer':'g1.o1','reason':''}
      {'type':'reply','offer':'g1.o1','text':'saved'}
      {'type':'reply','offer':'g1.o1','text':'saved','participant':'g2','name':'B'}
      {'type':'openStream','stream':'g2.s1','offer':'g1.o1','text':'0'}
      {'type':'startStream','stream':'g2.s1','offer':'g1.o1','text':'0','participant':'g2','name':'B','line':4,'tunnel':true,'ice':{}}
      {'type':'negotiateStream','stream':'g2.s1','path':1,'data':{'kind':'offer'}}
      {'type':'closeStream','stream':'g2.s1','code':'cancelled'}
      {'type':'report','line':2,'kbps':1,'availableKbps':2,'neededKbps':3,'roundTripMs':4,'jitterMs':5,'lostPerMille':6,'fps':7,'route':'turn','lane':'exact','congested':true,'overloaded':false}
      """
          .replace('\'', '"')
          .lines()
          .toList();

  private static List<Message> decode(String json) {
    return MessageCodec.decode(json.getBytes(UTF_8));
  }

  private static String reencode(String json) {
    return new String(MessageCodec.encode(decode(json).get(0)), UTF_8);
  }

  private static List<String> recorded(String file) throws IOException {
    return Files.readAllLines(CONVERSATION.resolve(file));
  }

  static Stream<String> written() throws IOException {
    return Stream.concat(recorded("host.jsonl").stream(), OTHERS.stream());
  }

  /** A browser leaves out fields that have their default, so its messages may gain some. */
  static Stream<String> fromABrowser() throws IOException {
    return recorded("guest.jsonl").stream();
  }

  @ParameterizedTest
  @MethodSource("written")
  void aVersion1MessageIsWrittenAsItWasRead(String json) {
    assertThat(JsonParser.parseString(reencode(json))).isEqualTo(JsonParser.parseString(json));
  }

  @ParameterizedTest
  @MethodSource("fromABrowser")
  void noFieldOfAVersion1BrowserIsLost(String json) {
    assertThat(JsonParser.parseString(reencode(json)).getAsJsonObject().asMap())
        .containsAllEntriesOf(JsonParser.parseString(json).getAsJsonObject().asMap());
  }

  @Test
  void aJoinNamesOnlyTheCapabilitiesThatDifferFromVersion1s() {
    String join = OTHERS.get(0).replace("}", ",\"noWebRtc\":true,\"tunnelSound\":true}");
    assertThat(reencode(join)).isEqualTo(join);
  }

  @Test
  void theExamplesCoverEveryTypeOfMessage() throws IOException {
    Stream<Class<?>> covered =
        Stream.concat(written(), fromABrowser()).map(json -> decode(json).get(0).getClass());
    assertThat(Stream.concat(covered, Stream.of(Message.Packet.class)))
        .hasSameElementsAs(
            Stream.of(Message.class.getDeclaredClasses()).filter(Class::isRecord).toList());
  }

  @ParameterizedTest
  @MethodSource({"written", "fromABrowser"})
  void aMessageIsStillReadIfItsFieldsAreMissingOrOfAnotherType(String json) {
    Class<?> type = decode(json).get(0).getClass();
    for (String value : List.of("null", "[1]", "{'a':1}", "-1.5", "'?'")) {
      JsonObject odd = JsonParser.parseString(json).getAsJsonObject();
      odd.asMap()
          .replaceAll((key, old) -> key.equals("type") ? old : JsonParser.parseString(value));
      assertThat(decode(odd.toString())).singleElement().isInstanceOf(type);
    }
  }

  @Test
  void unknownTypesAndFieldsAreSkipped() {
    assertThat(
            decode(
                "[{'type':'later'},7,{'type':'crowd','size':'40','later':[]},{'type':'packet'}]"))
        .containsExactly(new Message.Crowd(40));
  }

  @Test
  void aPacketIsAZeroByteAnIdAndItsPayload() {
    byte[] bytes = {0, 0, 0, 1, 2, 9, 8};
    var packet = (Message.Packet) MessageCodec.decode(bytes).get(0);
    assertThat(packet.connectionId()).isEqualTo(258);
    assertThat(packet.payload()).containsExactly(9, 8);
    assertThat(MessageCodec.encode(packet)).isEqualTo(bytes);
  }

  @Test
  void deepNestingIsIgnored() {
    assertThat(
            decode(
                "{\"type\":\"negotiate\",\"data\":"
                    + "{\"a\":".repeat(9000)
                    + "1"
                    + "}".repeat(9001)))
        .isEmpty();
  }

  private static String name(String inJson) {
    return ((Message.Join)
            decode("{\"type\":\"join\",\"later\":[],\"name\":\"" + inJson + "\"}").get(0))
        .name();
  }

  @ParameterizedTest
  @ValueSource(strings = {"<script>&amp;", "山田 太郎", "مريم", "क्षि", "👩‍👩‍👧", "100%s"})
  void namesStayAsTyped(String typed) {
    assertThat(name(typed)).isEqualTo(typed);
  }

  @ParameterizedTest
  @CsvSource({"a\\nb, a b", "\\u001b[2Jx, [2Jx", "a\\u202eb, a b", "'  ', Guest", "\\ud800x, x"})
  void whatCouldDisguiseAPromptIsDropped(String inJson, String shown) {
    assertThat(name(inJson)).isEqualTo(shown);
  }

  @Test
  void aLongNameIsCutBetweenCharacters() {
    assertThat(name("🙂".repeat(500))).isEqualTo("🙂".repeat(Labels.MAX_LENGTH));
  }
}
