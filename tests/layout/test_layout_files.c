// SPDX-License-Identifier: ISC

#include "tests/layout/cases.h"
#include "tests/support/check.h"

#define IEM(speakers) "{\"LoudspeakerLayout\": {\"Loudspeakers\": [\n" speakers "]}}"
#define AT(azimuth, channel) \
  "{\"Azimuth\": " #azimuth ", \"Elevation\": 0, \"Radius\": 2, \"Channel\": " #channel "}"

static void iem_json(void** state) {
  (void)state;
  CHECK_CASES(
      {IEM(AT(330, 2) "," AT(30.0, 1)), "1:30/0/2 2:-30/0/2"},
      {"{\"GenericLayout\": {\"Elements\": [{\"Azimuth\": 10, \"Elevation\": 100, \"Radius\": 1, "
       "\"IsImaginary\": false, \"Channel\": 1, \"Gain\": 0.5}]}}",
       "1:-170/80/1", "elevation of 100 degrees is past the pole"},
      {IEM("{\"Azimuth\": 0, \"IsImaginary\": true, \"Channel\": 1}," AT(0, 1)), "1:0/0/2"},
      {"{\"Decoder\": {\"SubwooferChannel\": 2}, \"LoudspeakerLayout\": {\"Loudspeakers\": [" AT(
           0, 1) "," AT(9, 3) "]}}",
       "1:0/0/2 2:lfe/2 3:9/0/2"},
      {"{\"Decoder\": {\"SubwooferChannel\": 1}, \"speakers\": [" AT(0, 1) "]}", "1:0/0/2",
       "lfe=1"},
      {"// Hall\n" IEM("/* a: [ */" AT("30", 1) ", // \"b\n"), "1:30/0/2"},
      {"[{\"azimuth\": 30, \"elevation\": 5, \"distance\": 3}]", "1:30/5/3", "no Channel"},
      {IEM(AT(30, 1)) "\n\nSent from my phone", "1:30/0/2", "line 4: ignored the text after"},
      {IEM(AT(30, 1)), "1:-30/0/1", "option front", "unit=0.5;clockwise=yes;front=y"},
      {IEM(AT(30, 1)) IEM(AT(30, 2)), NULL, "more speakers follow"},
      {IEM(AT(30, 1) ",\n{\"x\": {\"y\": 1},\n\"Azimuth\": \"left\"}"), NULL,
       "line 4: Azimuth cannot be \"left\""},
      {IEM(AT(30, 1) ",\n{\"Azimuth\": 0, \"Elevation\": null}"), NULL,
       "line 3: this entry has no Elevation"},
      {IEM(AT(30, 1) ",\n" AT(0, 1)), NULL, "line 3: channel 1 is taken by the speaker on line 2"},
      {IEM(AT(30, 257)), NULL, "channel 257"},
      {IEM(AT(30, 1) "\n" AT(0, 2)), NULL, "line 3: the JSON is not valid"},
      {IEM("{\"Azimuth\": 0, \"Azimuth\": 9}"), NULL, "duplicate"},
      {IEM("{\"Azimuth\": 0, \"Elevation\": 0, \"Channel\": 1, \"DelayMs\": 4, \"IsInverted\": "
           "true}"),
       "1:0/0/1/4ms/invert"},
      {IEM(""), NULL, "no real speakers"},
      {"{\"Decoder\": {\"Matrix\": [[1]]}}", NULL, "only a matrix"},
      {"{\"TransformationMatrix\": {\"Matrix\": [[1]]}}", NULL, "only a matrix"},
      {"{}", NULL, "no LoudspeakerLayout"});
}

#define AMBDEC(speakers) "/version 3\n/dec/speakers 2\n/speakers/{\n" speakers "/}\n/end\n"

static void ambdec(void** state) {
  (void)state;
  CHECK_CASES(
      {AMBDEC("add_spkr LF 2.5 30 10 system:playback_1\n# note\n\tadd_spkr\tRF 2e0 -30 0 # x\n"),
       "1:30/10/2.5 2:-30/0/2"},
      {AMBDEC("add_spkr C 2 0 0\nadd_spkr Sub 3 0 0\n"), "1:0/0/2 2:lfe/3", "line 5: took \"Sub\""},
      {AMBDEC("add_spkr a 2 0 0 out_7\nadd_spkr b 2 9 0 out_8\n"), "1:0/0/2 2:9/0/2", "JACK"},
      {AMBDEC("add_spkr C 2 0 0\n"), "1:0/0/2", "says 2, but 1"},
      {AMBDEC("add_spkr C 2 0\n"), NULL, "line 4: the elevation"},
      {AMBDEC("add_spk C 2 0 0\n"), NULL, "line 4: \"add_spk\""},
      {"/dec/speakers 2\n/speakers/{\nadd_spkr C 2 0 0\n", NULL, "ends among the speakers"},
      {"/dec/speakers 1\n/matrix/{\nadd_row 1\n/}\n", NULL, "only a matrix"},
      {"#GLOBAL\n#END\n#DECODERMATRIX\n30 0 1\n#END\n", NULL, "only a matrix"});
}

static void ear_yaml(void** state) {
  (void)state;
  CHECK_CASES(
      {"speakers:\n- channel: 0\n  names: M+030\n  position: {az: 28, el: 5, r: 2}\n"
       "- {channel: 1, names: LFE1, gain_linear: 2}\nscreen: null\n",
       "1:28/5/2 2:lfe/2/6.02dB"},
      {"[{channel: 2, names: U-045}, {channel: 0, names: [M+SC]}, {channel: 1, names: UH+180}]",
       "1:15/0/1 2:180/45/1 3:-45/30/1"},
      {"---\n- &a {channel: 0, names: x, position: &p {az: 9, el: 0, r: 3}}\n"
       "- {<<: *a, channel: 1, gain_linear: 0}\n- {channel: 2, names: y, position: {<<: *p, az: "
       "1}}\n",
       "1:9/0/3 2:9/0/3/mute 3:1/0/3", "1 and 2 coincide"},
      {"- {channel: 0, names: M+000, gain_linear: -0.5}\n", "1:0/0/1/-6.02dB/invert"},
      {"- {channel: 0, names: *a}\n", NULL, "the alias *a has no anchor"},
      {"- {channel: 0, names: [U+180, UH+180]}\n", "1:180/30/1", "several names"},
      {"- {channel: 0, names: B+000, postion: {az: 9}}\n", "1:0/-30/1", "key \"postion\""},
      {"- &a {<<: *a, channel: 0, names: Left}\n", NULL, "no BS.2051 label"},
      {"- channel: 0\n  names: M+000\n  channel: 1\n", NULL, "line 3: channel is given twice"},
      {"- channel: 0\n  names: M+000\n  position: {az: left, el: 0}\n", NULL,
       "line 3: az cannot be \"left\""},
      {"speakers:\n- names: M+000\n", NULL, "line 2: this entry has no channel"},
      {"- channel: 0\n\tnames: M+000\n", NULL, "line 2: the YAML is not valid"},
      {"- {channel: 0, names: M+000}\n---\n- {channel: 1, names: M+030}\n", NULL, "second YAML"},
      {"speakers:\n  - name: \"FL\"\n    x: -1.0\n    y: 1.0\n", NULL, "Omniphony"},
      {"screen: null\n", NULL, "no list of speakers"});
}

#define SETUP(body) "\n<?xml version=\"1.0\"?>\n<SPEAKER_SETUP>\n" body "</SPEAKER_SETUP>"
#define GROUP(attributes)                                              \
  SETUP("<SPEAKER_GROUP " attributes "><SPEAKER SPEAKER_PATCH_ID='1' " \
        "CARTESIAN_POSITION='(0.3, 0.5, 0.7)'/></SPEAKER_GROUP>")

static void spatgris_xml(void** state) {
  (void)state;
  CHECK_CASES(
      {SETUP("<SPEAKER_2 STATE='muted' GAIN='-3'><POSITION X='2' Y='0' Z='4e-8'/></SPEAKER_2>"
             "<SPEAKER_1 DIRECT_OUT_ONLY='1'><POSITION X='0' Y='0' Z='0'/></SPEAKER_1>"),
       "1:lfe/1 2:-90/0/1/-3dB/mute", "not metres"},
      {GROUP("CARTESIAN_POSITION='(-1.3, 0.5, -0.7)'"), "1:45/0/2.83", NULL, "unit=2"},
      // SpatGRIS 4.0's own formula puts this speaker at (0.29284, -0.85100, 0.14160).
      {GROUP("CARTESIAN_POSITION='(0, 0, 0)' YAW='20' PITCH='33' ROLL='51'"), "1:-161.01/8.94/0.91",
       NULL, "unit=m"},
      {"<SpeakerSetup><Ring><Speaker Azimuth='330' Zenith='20' "
       "OutputPatch='1'/></Ring></SpeakerSetup>",
       "1:30/20/1", "not metres"},
      {"<SpeakerSetup SpatMode='1'><Speaker Azimuth='90' Zenith='90' "
       "OutputPatch='1'/></SpeakerSetup>",
       "1:-90/45/1", "not metres"},
      {GROUP("CARTESIAN_POSITION='(0, 0)'"), NULL, "line 4: CARTESIAN_POSITION cannot be"},
      {SETUP("<SPEAKER_1>\n<POSITION X='1' Y='0'/></SPEAKER_1>"), NULL,
       "line 5: POSITION has no Z"},
      {SETUP("<SPEAKER_1/>"), NULL, "line 4: SPEAKER_1 has no POSITION"},
      {SETUP("<SPEAKER_1>"), NULL, "the XML is not valid"},
      {"<html/>", NULL, "<html>, which is no layout"});
}

#define BYTES(text, ...) check_bytes(&(Case){text, __VA_ARGS__}, sizeof(text) - 1)

static void encodings_and_line_ends(void** state) {
  (void)state;
  BYTES("\xEF\xBB\xBF"
        "az,el\r30,0\r\n-30,0\n",
        "1:30/0/1 2:-30/0/1");
  BYTES("\xEF\xBB\xBF" IEM(AT(30, 1)) "\0\x1A", "1:30/0/2");
  BYTES("\xFF\xFE"
        "a\0z\0\t\0e\0l\0\r\0\n\0\x12\x22"
        "9\0\t\0"
        "0\0",
        "1:-9/0/1");
  BYTES("\xFE\xFF\0a\0z\0\t\0e\0l\0\n\0"
        "9\0\t\0"
        "0",
        "1:9/0/1");
  BYTES("a\0z\0\t\0e\0l\0\n\0"
        "9\0\t\0"
        "0\0",
        "1:9/0/1");
  BYTES("az\u00A0el\n9\u00A00\n", "1:9/0/1");
  BYTES("az;el\n\x96"
        "9\xB0;0°\n",
        "1:-9/0/1", "line 2: the text is not UTF-8");
  BYTES("az;el\n9\xF8;0\n", NULL, "option encoding may help");
  BYTES("az;el\n9\xF8;0\n", "1:9/0/1", NULL, "encoding=CP850");
  BYTES("<?xml version='1.0' encoding='CP1251'?><SpeakerSetup Name='\xE7\xE0\xEB'>"
        "<Speaker Azimuth='9' OutputPatch='1'/></SpeakerSetup>",
        "1:-9/0/1", NULL, "unit=m");
  BYTES("\xFF\xFE"
        "a\0\n\0z",
        NULL, "line 2: the text is not valid UTF-16");
  BYTES("PK\3\4", NULL, "save the sheet as CSV");
  BYTES("RIFF\1\2\3\4WAVE", NULL, "not a text file");
  BYTES("", NULL, "empty");
  assert_string_equal(read_layout("name,az\nB\xFChne,0\n").speakers[0].label, "Bühne");
}

static void bad_options_are_refused(void** state) {
  (void)state;
  CHECK_CASES({"az\n0\n", NULL, "no option \"fornt\"; use columns,", "fornt=y"},
              {"az\n0\n", NULL, "set the layout option front=x|y", "front=w"},
              {"az\n0\n", NULL, "set the layout option up=", "front=y;up=y"},
              {"az\n0\n", NULL, "set the layout option unit=", "unit"},
              {"az\n0\n", NULL, "set the layout option lfe=", "lfe=0"},
              {"az\n0\n", NULL, "set the layout option listener=", "listener=1,2"},
              {"az\n0\n", NULL, "cannot hold \"colour\"", "columns=colour"},
              {"az\n0\n", NULL, "there is no column 3", "azimuth_column=3"},
              {"az\n0\n", NULL, "encoding \"Klingon\" is unknown", "encoding=Klingon"});
}

/** Check `start`, then `item` with the numbers from 1 to `count` put in for its "%u", then `end`.
 */
static void check_refused(const char* start, const char* item, uint32_t count, const char* end,
                          const char* message) {
  UsatText text = {0};
  usat_text_printf(&text, "%s", start);
  for (uint32_t i = 1; i <= count; ++i) {
    usat_text_printf(&text, item, i);
  }
  usat_text_printf(&text, "%s", end);
  check_bytes(&(Case){text.bytes, NULL, message}, text.length);
  usat_text_clear(&text);
}

static void limits_are_kept(void** state) {
  (void)state;
  check_refused("az,el\n", "%u,0\n", 257, "", "line 258: there are more speakers than the limit");
  check_refused("az,el\n", "%u,0\n", 3000, "", "limit of 2048 rows");
  check_refused("", "%u,", 70000, "", "or 68000 cells");
  check_refused("", "%1024u", 4097, "", "limit of 4096 kB");
  check_refused("{\"a\":", "[", 100000, "", "limit of 32 levels");
  check_refused("[", "{},", 140000, "{}]", "262144 items");
  check_refused("speakers: ", "[", 100000, "", "limit of 32 levels");
  check_refused("speakers:\n", "- &a%u x\n", 2000, "", "1024 anchors");
  check_refused("screen:\n", " a%u: x\n", 100, "", "64 keys in a mapping");
  check_refused("<SPEAKER_SETUP><SPEAKER_GROUP>", "<SPEAKER/>", 100000,
                "</SPEAKER_GROUP></SPEAKER_SETUP>", "has no SPEAKER_PATCH_ID");
  check_refused("<SPEAKER_SETUP>", "<a>", 100000, "", "limit of 32 levels");
  check_refused("<SPEAKER_SETUP>", "<a/>", 270000, "", "262144 items");
  check_refused("<SPEAKER_SETUP", " a%u=''", 270000, "/>", "262144 items");
  CHECK_CASES({"<!DOCTYPE a [<!ENTITY a 'aa'><!ENTITY b '&a;&a;'>]><SPEAKER_SETUP b='&b;'/>", NULL,
               "DOCTYPE"},
              {"a: &a [x, x]\nb: &b [*a, *a]\nspeakers: [*b, *b]\n", NULL, "expected a mapping"});
}

static void the_largest_layout_loads_among_many_comments(void** state) {
  (void)state;
  UsatText text = {0};
  usat_text_printf(&text, "az,el\n");
  for (uint32_t i = 0; i < 100 * USAT_MAX_CHANNELS; ++i) {
    usat_text_printf(&text, i % 100 ? "# remark %u\n\n" : "%u,0\n", i / 100);
  }
  const UsatLayout layout = read_layout(text.bytes);
  usat_text_clear(&text);
  assert_int_equal(layout.n_speakers, USAT_MAX_CHANNELS);
  assert_near(layout.speakers[255].azimuth_deg, -105, 0);
}

static void files_are_read_by_path(void** state) {
  (void)state;
  UsatLayout layout;
  UsatError error;
  assert_ok(usat_layout_read_file(CORPUS "/studio.json", NULL, &layout, NULL, &error), error);
  assert_string_equal(layout.name, "Studio");
  assert_int_equal(usat_layout_read_file(CORPUS "/absent", NULL, &layout, NULL, &error),
                   USAT_ERROR_FILE);
  assert_int_equal(usat_layout_read_file("/dev/zero", NULL, &layout, NULL, &error),
                   USAT_ERROR_LIMIT);
  assert_int_equal(layout.n_speakers, 4);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(iem_json),
      cmocka_unit_test(ambdec),
      cmocka_unit_test(ear_yaml),
      cmocka_unit_test(spatgris_xml),
      cmocka_unit_test(encodings_and_line_ends),
      cmocka_unit_test(bad_options_are_refused),
      cmocka_unit_test(limits_are_kept),
      cmocka_unit_test(the_largest_layout_loads_among_many_comments),
      cmocka_unit_test(files_are_read_by_path),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
