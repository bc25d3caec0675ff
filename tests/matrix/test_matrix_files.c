// SPDX-License-Identifier: ISC

#include "core/io/matrix/reader.h"
#include "tests/support/check.h"

// A case leaves out the fields that it does not need.
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"

typedef struct {
  const char* text;
  /** Formats that are required; or preferred, after a "~"; or NULL if nobody chose one. */
  const char* from;
  const char* to;
  /** "INPUT>OUTPUT: ROW; ROW", then any " | HZ: ROW; ROW" of a low band. NULL for a refusal. */
  const char* played;
  const char* message; ///< Part of the error, or of the notes; NULL if there must be no notes
  const char* options;
} Case;

static void describe_band(const UsatSettings* settings, const UsatMatrix* band,
                          const UsatFormat* formats, UsatText* text) {
  UsatMatrix matrix;
  UsatError error;
  assert_ok(usat_imported_fit(&settings->imported, band, &formats[USAT_INPUT],
                              &formats[USAT_OUTPUT], &matrix, &error),
            error);
  for (size_t i = 0; i < usat_matrix_size(&matrix); ++i) {
    usat_text_printf(text, "%s %g", i && i % matrix.n_columns == 0 ? ";" : "",
                     round(matrix.values[i] * 1e4) / 1e4 + 0.0);
  }
  usat_matrix_clear(&matrix);
}

static void describe(const UsatSettings* settings, UsatText* text) {
  UsatFormat formats[USAT_N_SIDES];
  UsatError error;
  assert_int_equal(usat_settings_choice(settings, USAT_METHOD), USAT_METHOD_IMPORTED);
  assert_ok(usat_settings_formats(settings, formats, &error), error);
  usat_text_printf(text, "%s>%s:", formats[USAT_INPUT].name, formats[USAT_OUTPUT].name);
  describe_band(settings, &settings->imported.high, formats, text);
  if (settings->imported.low.values) {
    usat_text_printf(text, " | %g:", settings->imported.crossover_hz);
    describe_band(settings, &settings->imported.low, formats, text);
  }
}

static UsatFormatClaim choose(UsatSettings* settings, const char* symbol, const char* word) {
  UsatError error;
  if (!word) {
    return USAT_CLAIM_FALLBACK;
  }
  assert_ok(usat_settings_set(settings, symbol, word + (*word == '~'), &error), error);
  return *word == '~' ? USAT_CLAIM_PREFERRED : USAT_CLAIM_REQUIRED;
}

/** Prints what differs, so that one run shows every case that fails. */
static bool holds(const Case* expected) {
  UsatSettings settings;
  UsatSettings before;
  UsatError error = {""};
  usat_settings_init(&settings);
  const UsatMatrixOptions options = {{choose(&settings, "in_format", expected->from),
                                      choose(&settings, "out_format", expected->to)},
                                     expected->options};
  assert_ok(usat_settings_copy(&before, &settings, &error), error);
  UsatText notes = {0};
  UsatText found = {0};
  const UsatStatus status = usat_matrix_import(expected->text, strlen(expected->text), "room.txt",
                                               &options, &settings, &notes, &error);
  if (status) {
    assert_true(usat_settings_same_custom(&settings, &before));
    assert_memory_equal(settings.values, before.values, sizeof before.values);
  } else {
    describe(&settings, &found);
  }
  const char* const said = status ? error.message : usat_text_string(&notes);
  const bool is_right =
      !strcmp(usat_text_string(&found), expected->played ? expected->played : "") &&
      (expected->message ? strstr(said, expected->message) && strstr(said, "room.txt: ") == said
                         : !*said);
  if (!is_right) {
    print_error("%.400s\nwanted %s, \"%s\"\n", expected->text,
                expected->played ? expected->played : "a refusal",
                expected->message ? expected->message : "");
    print_error("found  %s, \"%s\"\n\n", usat_text_string(&found), said);
  }
  usat_text_clear(&notes);
  usat_text_clear(&found);
  usat_settings_clear(&settings);
  usat_settings_clear(&before);
  return is_right;
}

#define CHECK_CASES(...)                              \
  do {                                                \
    static const Case cases_[] = {__VA_ARGS__};       \
    size_t n_failed = 0;                              \
    for (size_t i = 0; i < USAT_COUNT(cases_); ++i) { \
      n_failed += !holds(&cases_[i]);                 \
    }                                                 \
    assert_int_equal(n_failed, 0);                    \
  } while (0)

#define DECODER(scale, rest) \
  "{\"Decoder\": {\"ExpectedInputNormalization\": \"" scale "\",\n" rest "}}"
#define ONES "\"Matrix\": [[1, 1, 1, 1, 1, 1, 1, 1, 1]]"
#define AT(azimuth, channel) \
  "{\"Azimuth\": " #azimuth ", \"Elevation\": 0, \"Channel\": " #channel "}"
#define PAIR_DECODER(first, second)                                                    \
  DECODER("sn3d", "\"Matrix\": [[1, 2, 0, 0], [3, 4, 0, 0]]}, \"LoudspeakerLayout\": " \
                  "{\"Loudspeakers\": [" first "," second "]")

/** The weights and levels are those of the tables in IEM's source. */
static void iem_decoders_play_as_in_simple_decoder(void** state) {
  (void)state;
  CHECK_CASES(
      {DECODER("N3D", ONES), NULL, "mono",
       "ambix2>mono: 1 1.7321 1.7321 1.7321 2.2361 2.2361 2.2361 2.2361 2.2361"},
      {DECODER("n3d", ONES), "n3d2", "mono", "n3d2>mono: 1 1 1 1 1 1 1 1 1"},
      {DECODER("sn3d", ONES ", \"Weights\": \"maxrE\""), NULL, "mono",
       "ambix2>mono: 1.0835 0.8399 0.8399 0.8399 0.4349 0.4349 0.4349 0.4349 0.4349"},
      {DECODER("sn3d", ONES ", \"Weights\": \"inPhase\""), NULL, "mono",
       "ambix2>mono: 1.1702 0.5851 0.5851 0.5851 0.117 0.117 0.117 0.117 0.117"},
      {DECODER("sn3d", ONES ", \"Weights\": \"maxrE\", \"WeightsAlreadyApplied\": true"), "~ambix1",
       "mono", "ambix1>mono: 1.1743 0.8749 0.8749 0.8749", "weighted for order 1"},
      {DECODER("sn3d",
               "\"Matrix\": [[1, 0, 0, 0], [2, 0, 0, 0], [3, 0, 0, 0]], \"Routing\": [3, 1, 3]"),
       "~5.1", "lcr", "ambix1>lcr: 2 0 0 0; 0 0 0 0; 3 0 0 0"},
      {DECODER("sn3d", ONES ", \"SubwooferChannel\": 2"), "fuma1", "stereo",
       "fuma1>stereo: 1.5651 1.1067 1.1067 1.1067; 0 0 0 0", "bass_management"},
      {DECODER("sn3d", ONES), "quad", "mono", NULL, "made for ambix2, not for quad"},
      {DECODER("sn3d", ONES), NULL, NULL, NULL, "does not say what its outputs are"},
      {DECODER("sn3d", ONES), NULL, "~5.1", NULL, "first choose the output format"},
      {DECODER("maxN", ONES), NULL, "mono", NULL, "line 1: ExpectedInputNormalization is \"maxN\""},
      {"{\"Decoder\": {" ONES "}}", NULL, "mono", NULL, "ExpectedInputNormalization is missing"},
      {DECODER("n3d", ONES ", \"Weights\": \"basic\""), NULL, "mono", NULL,
       "line 2: Weights cannot"},
      {DECODER("n3d", ONES ", \"Routing\": [0]"), NULL, "mono", NULL, "no channel for row 1"},
      {DECODER("n3d", ONES ", \"Routing\": [1, 2]"), NULL, "mono", NULL, "Routing has 2 channels"},
      {DECODER("n3d", "\"Matrix\": [[1, 1, 1]]"), NULL, "mono", NULL, "no Ambisonic order"},
      {"{\"LoudspeakerLayout\": {}}", NULL, NULL, NULL, "only a layout"});
}

static void iem_matrices_play_unchanged(void** state) {
  (void)state;
  CHECK_CASES({"{\"TransformationMatrix\": {\"Matrix\": [[0, 1], [-1, 0.5]]}}", "stereo", "stereo",
               "stereo>stereo: 0 1; -1 0.5"},
              {"[[0.5, 0.5]]", "~stereo", "~mono", "stereo>mono: 0.5 0.5", "assumed stereo"},
              {"{\"Matrix\": [[1, 2], [3]]}", "stereo", "stereo", NULL,
               "a row has 1 gain, but there are 2 inputs"},
              {"{\"Matrix\": [[1, null]]}", "stereo", "mono", NULL, "gain 2 of row 1"},
              {"[[0, 0]]", "stereo", "mono", NULL, "the largest gain is 0"},
              {"{\"Matrix\": [[1, 1e300]]}", "stereo", "mono", NULL, "the largest gain is"},
              {"[[0, -100]]", "stereo", "mono", NULL, "the gain -100 in row 1 is too large"},
              {"[[1], [1]]", "mono", "binaural", NULL, "no binaural output"});
}

static void rows_reach_their_own_speakers(void** state) {
  (void)state;
  CHECK_CASES(
      {PAIR_DECODER(AT(30, 1), AT(-30, 2)), NULL, NULL, "ambix1>room: 1 2 0 0; 3 4 0 0"},
      {PAIR_DECODER(AT(28, 1), AT(-31, 2)), NULL, "~stereo", "ambix1>stereo: 1 2 0 0; 3 4 0 0"},
      {PAIR_DECODER(AT(45, 1), AT(-45, 2)), NULL, "~stereo", "ambix1>room: 1 2 0 0; 3 4 0 0"},
      {PAIR_DECODER(AT(30, 1), AT(-30, 2)), NULL, "~lcr", "ambix1>room: 1 2 0 0; 3 4 0 0"},
      {PAIR_DECODER(AT(-45, 1), AT(45, 2)), NULL, "lcr:film",
       "ambix1>lcr: 3 4 0 0; 0 0 0 0; 1 2 0 0", "each row plays on the nearest"},
      {PAIR_DECODER(AT(0, 1), AT(180, 2)), NULL, "stereo", NULL, "option match=channels"},
      {PAIR_DECODER(AT(0, 1), AT(180, 2)), NULL, "stereo", "ambix1>stereo: 1 2 0 0; 3 4 0 0", NULL,
       "match=channels"},
      {PAIR_DECODER(AT(30, 1), AT(-30, 2)), NULL, "mono", NULL,
       "made for other speakers, not for mono"},
      {PAIR_DECODER(AT(30, 1), AT(-30, 3)), NULL, "stereo", "ambix1>stereo: 1 2 0 0; 3 4 0 0",
       "left out the file's speakers: the matrix feeds channel 2"},
      {"1\n2\n0.5\n4\n", "mono", "3.1.2", NULL, "the matrix has 4 outputs, but 3.1.2 has 6"},
      {".1 .2 .3 .4 .5\n", "5.1", "mono", "5.1>mono: 0.1 0.2 0.3 0 0.4 0.5",
       "for the main speakers"},
      {"1,0\n0,1\n.7,.7\n", "lcr", "stereo", NULL,
       "exchange its rows and columns, or set the matrix option rows=inputs"},
      {"1,0\n0,1\n.7,.7\n", "lcr", "stereo", "lcr>stereo: 1 0 0.7; 0 1 0.7", NULL, "rows=inputs"});
}

#define W_ONLY(rows) DECODER("sn3d", "\"Matrix\": [[1, 0, 0, 0], [2, 0, 0, 0], " rows)

static void only_an_lfe_row_reaches_an_lfe(void** state) {
  (void)state;
  CHECK_CASES(
      {W_ONLY("[3, 0, 0, 0]]"), NULL, "2.1", "ambix1>2.1: 1 0 0 0; 2 0 0 0; 3 0 0 0"},
      {W_ONLY("[3, 0, 0, 1]]"), NULL, "2.1", NULL, "output 3 seems to be a main speaker"},
      {W_ONLY("[3, 0, 0, 0], [4, 0, 0, 0]]"), NULL, "7.1", NULL,
       "output 4 seems to be a main speaker"},
      {",M\nL,1\nR,2\nC,3\n", "mono", "2.1", NULL, "made for lcr, not for 2.1"},
      {",M\nA,1\nB,2\nRear 1,3\n", "mono", "2.1", NULL, "output 3 seems to be a main speaker"},
      {",M\nSub,1\nB,2\n", "mono", "stereo", NULL, "not in the order of stereo"},
      {",M\nL,1\nR,2\nC,3\n", "mono", "2.1", NULL, "output 3 seems to be a main speaker",
       "match=channels"},
      {W_ONLY("[3, 0, 0, 1]]"), NULL, "2.1", "ambix1>2.1: 1 0 0 0; 2 0 0 0; 3 0 0 1", NULL,
       "match=channels"},
      {",M\nLFE,1\nR,2\nL,3\n", "mono", "3.1", "mono>3.1: 3; 2; 0; 1", "plays on the nearest"});
}

#define SEVEN                                                                                   \
  W_ONLY("[3, 0, 0, 0], [5, 0, 0, 0], [6, 0, 0, 0], [7, 0, 0, 0], [8, 0, 0, 0]], \"Routing\": " \
         "[1, 2, 3, 5, 6, 7, 8]")
#define SEVEN_PLAYED \
  "ambix1>7.1: 1 0 0 0; 2 0 0 0; 3 0 0 0; 0 0 0 0; 5 0 0 0; 6 0 0 0; 7 0 0 0; 8 0 0 0"

static void an_order_that_is_assumed_is_named(void** state) {
  (void)state;
  CHECK_CASES({SEVEN, NULL, "7.1", SEVEN_PLAYED,
               "ITU order: L R C LFE Lss Rss Lrs Rrs; if not, first choose"},
              {SEVEN, NULL, "7.1:wave", SEVEN_PLAYED});
}

#define AMBDEC(settings, matrices) settings "/speakers/{\nadd_spkr C 2 0 0\n/}\n" matrices "/end\n"
#define FLAT "/dec/chan_mask b\n/dec/coeff_scale sn3d\n"
#define ROW(gains) "/matrix/{\nadd_row " gains "\n/}\n"

static void ambdec_plays_both_bands(void** state) {
  (void)state;
  CHECK_CASES(
      {AMBDEC(FLAT, "/matrix/{\norder_gain 2 0.5 0 0\n# W Y X\nadd_row 1 2 3\n/}\n"), NULL, NULL,
       "ambix1>room: 2 1 0 1.5"},
      {AMBDEC("/dec/chan_mask 11b\n/dec/coeff_scale fuma\n", ROW("1 1 1 1 2")), NULL, NULL,
       "ambix2>room: 0.7071 1 0 1 1.1547 0 0 0 2.3094"},
      {AMBDEC(
           "/dec/hor_order 2\n/dec/ver_order 1\n/dec/coeff_scale fmset\n/opt/input_scale fmset\n",
           ROW("1 2 3 4 5 6")),
       NULL, NULL, "fuma2>room: 1 2 3 4 0 0 0 5 6", "took fuma2 for the input"},
      {AMBDEC(FLAT "/dec/freq_bands 2\n/opt/xover_freq 350\n/opt/xover_ratio 12.0412\n",
              "/lfmatrix/{\nadd_row 1 0 2\n/}\n/hfmatrix/{\norder_gain 1 3\nadd_row 1 1 0\n/}\n"),
       NULL, NULL, "ambix1>room: 2 6 0 0 | 350: 0.5 0 0 1"},
      {AMBDEC(FLAT "/opt/nfeff_comp input\n", ROW("1 0 0")), NULL, NULL, "ambix1>room: 1 0 0 0",
       "turn near_field on"},
      {AMBDEC(FLAT "/dec/freq_bands 2\n", "/lfmatrix/{\nadd_row 1 0 2\n/}\n"), NULL, NULL, NULL,
       "the high band 0"},
      {AMBDEC(FLAT, ROW("1 2 3 4")), NULL, NULL, NULL, "check /dec/chan_mask"},
      {AMBDEC(FLAT, ROW("1 2 3\nadd_row 1 2 3")), NULL, NULL, NULL,
       "1 speakers, but the matrix has 2"},
      {AMBDEC(FLAT, ROW("1 2 3\nadd_row 1 2")), NULL, NULL, NULL, "line 8: a row has 2 gains"},
      {AMBDEC(FLAT "add_spkr B 3 180 0\n", ROW("1 0 0\nadd_row 1 0 0")), NULL, NULL,
       "ambix1>room: 1 0 0 0; 1 0 0 0", "turn distance_compensation off"},
      {AMBDEC(FLAT, ROW("1 x 3")), NULL, NULL, NULL, "line 7: the gain \"x\""},
      {AMBDEC("/dec/chan_mask b\n", ROW("1 2 3")), NULL, NULL, NULL, "coeff_scale is missing"},
      {AMBDEC("/dec/chan_mask 1ffff\n", ""), NULL, NULL, NULL, "line 1: the channel mask"},
      {AMBDEC(FLAT, ""), NULL, NULL, NULL, "no matrix"},
      {FLAT "/matrix/{\nadd_row 1 2 3\n", NULL, "mono", NULL, "ends within a block"});
}

#define AMBIX(globals) "#GLOBAL\n" globals "#END\n#DECODERMATRIX hf\n1 2 3 4 5 6 7 8 9\n#END\n"

static void ambix_follows_its_global_block(void** state) {
  (void)state;
  CHECK_CASES(
      {AMBIX("/dec_mat_gain 0.5\t//half\n/flip 0\n"), NULL, "mono",
       "ambix2>mono: 0.5 1 1.5 2 2.5 3 3.5 4 4.5"},
      {AMBIX("/coeff_scale n3d\n"), "n3d2", "mono", "n3d2>mono: 1 2 3 4 5 6 7 8 9"},
      {AMBIX("/coeff_scale fuma\n/coeff_seq fuma\n"), "fuma2", "mono",
       "fuma2>mono: 1 2 3 4 5 6 7 8 9"},
      {AMBIX("/coeff_seq sid\n"), NULL, "mono", "ambix2>mono: 1 3 4 2 6 8 9 7 5"},
      {AMBIX("/flip 1\n"), NULL, "mono", "ambix2>mono: 1 -2 3 4 -5 -6 7 8 9"},
      {AMBIX("/flop 1\n"), NULL, "mono", "ambix2>mono: 1 2 3 -4 -5 6 7 -8 9"},
      {AMBIX("/flap 1\n"), NULL, "mono", "ambix2>mono: 1 2 -3 4 5 -6 7 -8 9"},
      {AMBIX("/invert_condon_shortley 1\n"), NULL, "mono", "ambix2>mono: 1 -2 3 -4 5 -6 7 -8 9"},
      {AMBIX("") "#SPEAKERS\n1 C 2 0 0\n#END\n", "ambix1", NULL, "ambix1>room: 1 2 3 4"},
      {"#DECODERMATRIX\n1\n2\n#END\n#SPEAKERS\n1 R 2 -90 0\n2 L 2 90 0\n#END\n", NULL, "stereo",
       "ambix1>stereo: 2 0 0 0; 1 0 0 0", "nearest"},
      {AMBIX("/coeff_seq xyz\n"), NULL, "mono", NULL, "line 2: /coeff_seq"},
      {"#DECODERMATRIX\n1 0 0 0\n2\n#END\n", NULL, "stereo", "ambix1>stereo: 1 0 0 0; 2 0 0 0"});
}

#define FOLD "lcr>stereo: 1 0 0.5; 0 1 0.5"

static void tables_are_read_as_people_keep_them(void** state) {
  (void)state;
  CHECK_CASES(
      {"1,0,0.5\n0,1,0.5\n", "lcr", "stereo", FOLD},
      {"\xEF\xBB\xBF"
       "1;0;0,5\r\n0;1;0,5\r\n",
       "lcr", "stereo", FOLD},
      {"% fold\n  1.0e0  0 0,5\n\n  0 1 0,5\n", "lcr", "stereo", FOLD},
      {",L,R,C\nL,1,,0.5\nR,-,1,0.5\n", NULL, NULL, FOLD, "empty cells"},
      {",C,R,L\nR,0.5,1,0\nL,0.5,0,1\n", NULL, NULL, FOLD},
      {"Left,Right,Mid\n1,0,0.5\n0,1,0.5\n", "lcr", "stereo", FOLD, "by their order alone"},
      {"Fold,,,\nDate,2020,,\n,,,\nOutput,L,C,R\nL,1,0.5,0\nR,0,0.5,1\nby us\n", "lcr", NULL, FOLD},
      {"in \\ out,L,R\nL,1,0\nR,0,1\nC,0.5,0.5\n", NULL, NULL, FOLD},
      {"L R C\nL 1 0 0.5\nR 0 1 0.5\n", "~5.1", "~5.1", FOLD},
      {"in 1,in 2,in 3\n1,0,0.5\n0,1,0.5\n", "lcr", "stereo", FOLD},
      {"\t1\t2\t3\n1\t1\t0\t0.5\n2\t0\t1\t0.5\n", "lcr", "stereo", FOLD},
      {"Out 1;1;0;0,5\nOut 2;0;1;0,5\n", "lcr", "stereo", FOLD},
      {"0 dB,-inf,-6.0206 dB\n-inf dB,0 dB,-6.0206 dB\n", "lcr", "stereo", FOLD},
      {"Gain (dB),L,R,C\nL,0,,-6.0206\nR,,0,-6.0206\n", NULL, NULL, FOLD, "empty cells"},
      {"W,X,Y,Z\n1,2,3,5\n", "ambix1", "mono", "ambix1>mono: 0.7071 3 5 2"},
      {"ACN 0,ACN 1,ACN 2,ACN 3\n1,2,3,5\n", "n3d1", "mono", "n3d1>mono: 1 2 3 5"},
      {"W,Y,Z,X\n1,2,3,5\n", NULL, "mono", "ambix1>mono: 1 2 3 5",
       "assumed that the Ambisonic inputs are SN3D"},
      {"0,-3\n-3,0\n", "stereo", "stereo", NULL, "may be levels"},
      {"1,0\n1\n", "stereo", "stereo", NULL, "line 2: a row has 1 gain,"},
      {"1,0\n1,O\n", "stereo", "stereo", NULL, "line 2: the gain \"O\" in column 2"},
      {"30,0\n-30,0\n", "stereo", "stereo", NULL, "not a layout"},
      {"azimuth,elevation\n3,0\n", "stereo", "mono", NULL, "a layout, not a matrix"},
      {"<layout><speaker az='30'/></layout>", NULL, NULL, NULL, "this is a layout"},
      {"Dear all\n", NULL, NULL, NULL, "found no matrix"},
      {"", NULL, NULL, NULL, "found no matrix"});
}

#define FIVE ",L,R,C,LFE,Ls,Rs\n"
#define FIVE_FOLD "5.1>stereo: 1 0 0.7079 0 0.7079 0; 0 1 0.7079 0 0 0.7079"
#define FIVE_FOLD_WITH_LFE "5.1>stereo: 1 0 0.7079 1.5849 0.7079 0; 0 1 0.7079 1.5849 0 0.7079"

static void cells_and_headings_decide_on_decibels(void** state) {
  (void)state;
  CHECK_CASES(
      {"# centre at -3 dB\n1,0,0.7079,0,0.7079,0\n0,1,0.7079,0,0,0.7079\n", "5.1", "stereo",
       FIVE_FOLD},
      {FIVE "L,0,-inf,-3,+4,-3,-inf\nR,-inf,0,-3,+4,-inf,-3\n", NULL, NULL, FIVE_FOLD_WITH_LFE},
      {",L (dB),R (dB),C (dB),LFE (dB),Ls (dB),Rs (dB)\nL,0,,-3,4,-3,\nR,,0,-3,4,,-3\n", NULL, NULL,
       FIVE_FOLD_WITH_LFE, "empty cells"},
      {FIVE "L,0,,-3 dB,,-3 dB,\nR,,0,-3 dB,,,-3 dB\n", NULL, NULL, FIVE_FOLD, "empty cells"},
      {FIVE ",dB,dB,dB,dB,dB,dB\nL,0,off,-3,−∞,-3,off\nR,off,0,-3,−∞,off,-3\n", NULL, NULL,
       FIVE_FOLD},
      {"Gains in dB\n" FIVE "L,0,,-3,,-3\nR,,0,-3,,,-3\n", NULL, NULL, FIVE_FOLD,
       "as the title says"},
      {"Gain (linear; not dB),L,R,C\nL,1,0,0.5\nR,0,1,0.5\n", "lcr", "stereo", FOLD},
      {"Attenuation (dB),L,R,C\nL,0,,6.0206\nR,,0,6.0206\n", "lcr", "stereo", FOLD, "empty cells"},
      {"Gains in dB\n1,0,0.5\n0,1,0.5\n", "lcr", "stereo", FOLD,
       "for factors; if that is wrong, set the matrix option gains=db"},
      {"1,0,-6.0206 dB\n0,1,-6.0206 dB\n", "lcr", "stereo", FOLD, "for factors"},
      {"0 dB,0,-6.0206 dB\n0,0 dB,-6.0206 dB\n", "lcr", "stereo", FOLD},
      {",L,R\nL,0,-inf\nR,-inf,0\nLFE,-inf,-inf\n", NULL, NULL, "stereo>2.1: 1 0; 0 1; 0 0",
       "for an output"},
      {",L,R\nL,1,\nR,,1\nLFE,,\n", NULL, NULL, "stereo>2.1: 1 0; 0 1; 0 0", "empty cells"},
      {FIVE "L,0,,-3,4,-3,\nR,,0,-3,4,,-3\n", NULL, NULL, NULL, "option gains=db or gains=linear"},
      {FIVE "L,0,,-3,4,-3,\nR,,0,-3,4,,-3\n", NULL, NULL, FIVE_FOLD_WITH_LFE, "empty cells",
       "gains=db"},
      {",L,R,C,LFE\nM,0,,-3,1\n", NULL, NULL, NULL, "may be levels or factors"},
      {"0,-3 dB\n-3 dB,0\n", "stereo", "stereo", NULL, "may be levels or factors"},
      {"0,-3\n-3,0\n", "stereo", "stereo", "stereo>stereo: 0 -3; -3 0", NULL, "gains=linear"},
      {"1.414,-1.414\n1.414,1.414\n", "stereo", "stereo",
       "stereo>stereo: 1.414 -1.414; 1.414 1.414"});
}

#define ROWS_OF_LCR "L,1,0\nR,0,1\nC,0.5,0.5\n"

static void labels_and_corners_are_believed(void** state) {
  (void)state;
  CHECK_CASES(
      {"Input,L,R\n" ROWS_OF_LCR, NULL, NULL, FOLD, "took each row for an input"},
      {",Out L,Out R\n" ROWS_OF_LCR, NULL, NULL, FOLD, "took each row for an input"},
      {"Input,L,R,C\nL,1,0,0.5\nR,0,1,0.5\n", "lcr", "stereo", FOLD,
       "an output, as the formats show"},
      {",L,R\n" ROWS_OF_LCR, "lcr", "stereo", NULL, "option rows=inputs"},
      {",L,C,R,Lss,Rss,Lsr,Rsr,LFE\nL,1,0.7,0,0.8,0,0.5,0,0\nR,0,0.7,1,0,0.8,0,0.5,0\n", "7.1",
       "stereo", "7.1>stereo: 1 0 0.7 0 0.8 0 0.5 0; 0 1 0.7 0 0 0.8 0 0.5"},
      {",Centre,Front Right,front left\nRo,0.5,1,0\nLo,0.5,0,1\n", NULL, NULL, FOLD},
      {"Destination \\ Source,L,R\nL,1,0.3\nR,0,1\n", NULL, NULL, "stereo>stereo: 1 0.3; 0 1"},
      {",L,R,C\nOut 2,0,1,0.5\nOut 1,1,0,0.5\n", "lcr", "stereo", FOLD},
      {",In 1,In 3,In 2\nL,1,0.5,0\nR,0,0.5,1\n", "lcr", "stereo", FOLD},
      {",Front L,Front R,Center,LFE,Rear L,Rear R,Side L,Side R\nM,1,2,3,0,7,8,5,6\n", "7.1", NULL,
       "7.1>mono: 1 2 3 0 5 6 7 8"},
      {",FL,FR,C,LFE,SBL,SBR,SL,SR\nM,1,2,3,0,7,8,5,6\n", "7.1", NULL, "7.1>mono: 1 2 3 0 5 6 7 8"},
      {",M+000,M+030,M-030\nL,0.5,1,0\nR,0.5,0,1\n", "lcr", "stereo", FOLD},
      {",1 L,2 C,3 R\n2 R,0,0.5,1\n1 L,1,0.5,0\n", "lcr", NULL, FOLD},
      {"|| C (-6 dB) | L | R |\n| **Right total** | 0.5 | 0 | 1 |\n| **Left total** | 0.5 | 1 | 0 "
       "|\n",
       NULL, NULL, FOLD},
      {"Ch,Name,L,R,C,Remarks\n1,R,0,1,0.5,as ever\n2,L,1,0,0.5\n", NULL, NULL, FOLD,
       "ignored column 6"},
      {"L,R,C,Output\n0,1,0.5,R\n1,0,0.5,L\n", NULL, NULL, FOLD},
      {"C,R,L,\n0.5,1,0,R\n0.5,0,1,L\n", "lcr", NULL, FOLD},
      {",L (dB),R (dB),C (dB)\nL,0,,(6)\nR,,0,(6)\n", NULL, NULL, NULL, "the gain \"(6)\""},
      {",L,R,C\nL,x,0,0.5\nR,,1,0.5\n", NULL, NULL, NULL, "the gain \"x\""},
      {",L,R\n" ROWS_OF_LCR, NULL, NULL, "stereo>lcr: 1 0; 0 1; 0.5 0.5",
       "took each row for an output"},
      {"      L    R       C\nLo    0 -inf -6.0206\nRo -inf    0 -6.0206\n", NULL, NULL, FOLD},
      {"in1,in2,in3\n1,0,0.5\n0,1,0.5\n", "lcr", "stereo", FOLD},
      {",LFE,Rs,Ls,R,L\nM,5,4,3,2,1\n", "quad", NULL, "quad>mono: 1 2 3 4"},
      {"Left,Mid,Right\n1,0.5,0\n0,0.5,1\n", "lcr", "stereo", NULL, "not in the order of lcr"},
      {",L,R\nM,1,1\nS,1,-1\n", NULL, "stereo", "stereo>stereo: 1 1; 1 -1"},
      {"W,X,Y\n1,2,3\n", NULL, "mono", "fuma1>mono: 1 2 3 0"});
}

#define BOTH_PAIRS "pan=mono|FC < FL + 0.5*FC + 0.25*BL + 0.75*SL"

/** The gains were measured from ffmpeg 5.1, with impulses in WAVE files. */
static void pan_filters_play_as_in_ffmpeg(void** state) {
  (void)state;
  CHECK_CASES(
      {"pan=stereo| c1 = c1 + 0.5 * c2 |c0=c0+.5*c2\n", "lcr", "stereo", FOLD},
      {"-af \"pan=1c|c0=-c0-1e-1*c1\"", "lcr", "mono", "lcr>mono: -1 -0.1 0"},
      {"pan=stereo|c0=c0+0.2*c4+0.8*c6|c1=c1+0.2*c5+0.8*c7", "7.1", "stereo",
       "7.1>stereo: 1 0 0 0 0.8 0 0.2 0; 0 1 0 0 0 0.8 0 0.2", "in WAVE order"},
      {"pan=mono|c0=0.2*c4+0.8*c6", "7.1", "mono", "7.1>mono: 0 0 0 0 0.2 0 0.8 0", "ITU order",
       "match=channels"},
      {"pan=stereo|FL=FL+0.7*FC+0.4*BL|FR=FR+0.7*FC+0.4*BR", "5.1", "stereo",
       "5.1>stereo: 1 0 0.7 0 0.4 0; 0 1 0.7 0 0 0.4"},
      {"ffmpeg -i a.wav \\\n -af pan=stereo\\|FR=FR+.5FC\\|FL=FL+.5FC, b.wav", NULL, NULL, FOLD},
      {"pan=stereo|FL=FL+0.5*FC|FR=FR+0.5*FC", "~stereo", "~5.1", FOLD},
      {"pan=FR+FL|c0=c1+0.5*c2|c1=c0+0.5*c2", "lcr", "stereo", FOLD},
      {"pan=mono|c0<c0-3*c1", "stereo", "mono", "stereo>mono: 0.25 -0.75"},
      {BOTH_PAIRS, "7.1", NULL, "7.1>mono: 0.4 0 0.2 0 0.3 0 0.1 0",
       "leaves out 3 of the main speakers"},
      {BOTH_PAIRS, "5.1", NULL, "5.1>mono: 0.5714 0 0.2857 0 0.1429 0",
       "left out the channels that 5.1 lacks"},
      {"pan=mono|FC=SL", "5.1:film", NULL, "5.1>mono: 0 0 0 1 0 0", "leaves out 4"},
      {"pan=2.1|LFE=c0|FR=0.5*c0", "mono", "3.1", "mono>3.1: 0; 0.5; 0; 1", "nearest"},
      {"pan=quad|c0=c0|c1=c1|c2=c2|c3=-c3", "ambix1", "ambix1",
       "ambix1>ambix1: 1 0 0 0; 0 1 0 0; 0 0 1 0; 0 0 0 -1"},
      {"volume=2,pan=mono|c0=c1", "stereo", "mono", "stereo>mono: 0 1", "no other filter"},
      {"pan=stereo|FC=FC", "lcr", "stereo", NULL, "cannot be read from \"FC=FC"},
      {"pan=mono|c0=c0+FR", "lcr", "mono", NULL, "cannot be read"},
      {"pan=mono|c0=FL+FL", "lcr", "mono", NULL, "cannot be read"},
      {"pan=mono|c0=c999", "stereo", "mono", NULL, "more columns than the limit"});
}

static void the_ambisonic_toolkit_gives_directions(void** state) {
  (void)state;
  CHECK_CASES(
      {"kind : made up\n\nmatrix : [\n[ 0.5, 0.3, 0.4, 0.0 ],\n[ 0.5, 0.3, -0.4, 0.0 ]\n]\n",
       "fuma1", "stereo", "fuma1>stereo: 0.5 0.3 0.4 0; 0.5 0.3 -0.4 0"},
      {"set : foa\ntype : decoder\ndirInputs : [ inf, inf, inf ]\ndirOutputs : [ 0, 0.5236, "
       "-0.5236 ]\n"
       "matrix : [\n[ 1, 1, 0 ],\n[ 2, 1, 1 ],\n[ 3, 1, -1 ]\n]\n",
       NULL, "lcr", "fuma1>lcr: 2 1 1 0; 3 1 -1 0; 1 1 0 0"},
      {"set : FOA\ntype : encoder\ndirInputs : [\n[ -0.5236, 0 ],\n[ 0.5236, 0 ]\n]\n"
       "matrix : [\n[ 1, 2 ],\n[ 1, 1 ],\n[ -1, 1 ]\n]\n",
       "stereo", NULL, "stereo>fuma1: 2 1; 1 1; 1 -1; 0 0"});
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(iem_decoders_play_as_in_simple_decoder),
      cmocka_unit_test(iem_matrices_play_unchanged),
      cmocka_unit_test(rows_reach_their_own_speakers),
      cmocka_unit_test(ambdec_plays_both_bands),
      cmocka_unit_test(ambix_follows_its_global_block),
      cmocka_unit_test(tables_are_read_as_people_keep_them),
      cmocka_unit_test(only_an_lfe_row_reaches_an_lfe),
      cmocka_unit_test(an_order_that_is_assumed_is_named),
      cmocka_unit_test(cells_and_headings_decide_on_decibels),
      cmocka_unit_test(labels_and_corners_are_believed),
      cmocka_unit_test(pan_filters_play_as_in_ffmpeg),
      cmocka_unit_test(the_ambisonic_toolkit_gives_directions),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
