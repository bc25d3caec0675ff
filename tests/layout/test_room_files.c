// SPDX-License-Identifier: ISC

// The formats of Spat5, VBAP for Pd and Max, ambix, SSR, TASCAR and ICST.

#include "tests/layout/cases.h"
#include "tests/support/check.h"

#define FRONT_PAIR "1:45/0/2 2:-45/0/2"

static void spat_is_clockwise(void** state) {
  (void)state;
  CHECK_CASES(
      {"/speaker/1/aed -45 0 2\n/speaker/2/aed 45 0 2\n/speaker/3/aed 135 10 2\n"
       "/speaker/4/aed -135 10 2\n",
       FRONT_PAIR " 3:-135/10/2 4:135/10/2"},
      {"/speaker/number 4\n/speaker/correction/delay off\n/speaker/correction/gain off\n"
       "/speakers/aed -45 0 2 45 0 2 135 0 2 -135 0 2\n/speaker/1/delay 0\n",
       FRONT_PAIR " 3:-135/0/2 4:135/0/2"},
      {"/speakers/xyz -1 1 0\n  0 -1 1\n", "1:45/0/1.41 2:180/45/1.41"},
      {"/speaker/number 2, /speakers/az -45. 45., /speaker/2/ade 90 3 10", "1:45/0/3 2:-90/10/3",
       "no distance"},
      {"/speakers/ae -45,5 0", "1:45.5/0/1"},
      {"{\"/speaker/number\" : 2,\n\"/speakers/aed\" : [-45,0,2, 45.0, 0.0, 2.0],\n\"a\": 1}",
       FRONT_PAIR},
      {"{\\rtf1\\ansi\n\\cf0 /speaker/number 2\\\n/speakers/aed -45 0 2 45 0 2\\\n}", FRONT_PAIR},
      {"/speakers/aed -45 0 2 0 0 2\n/speaker/1/gain/db -3\n/speaker/1/mute 1\n"
       "/speaker/2/name \"LFE\"\n/speaker/2/delay 3\n# /speaker/1/aed 9 9 9\n",
       "1:45/0/2/-3dB/mute 2:lfe/2/3ms"},
      {"/speakers/az -30 30 0 -110 110\n/speakers/az -45 45\n", "1:45/0/1 2:-45/0/1",
       "line 2: a setup of 2 speakers replaces that of 5"},
      {"/speakers/aed 0 9 3 9 9 3 18 9 3\n/speakers/az -45 45\n", "1:45/0/1 2:-45/0/1",
       "replaces that of 3"},
      {"/speakers/aed 0 0 1 9 0 1\n/speakers/aed -45 0 2 45 0 2\n", FRONT_PAIR,
       "line 2: these positions replace"},
      {"/speaker/number 3\n/speaker/3/az 0\n/speaker/number 1\n/speaker/1/az 9\n", "1:-9/0/1",
       "line 3: a setup of 1"},
      {"/bus/2/speakers/aed -45 0 2 45 0 2\n/bus/3/speakers/aed 0 0 1\n", FRONT_PAIR,
       "line 2: ignored the speakers of \"/bus/3\""},
      {"/speakers/aed 45 0 2 -45 0 2", FRONT_PAIR, NULL, "clockwise=no"},
      {"/speakers/aed -45 0 2 45 0 2", FRONT_PAIR, NULL, "clockwise=yes"},
      {"/speaker/number 3\n/speakers/aed -45 0 2 45 0 2", FRONT_PAIR, "says 3, but 2"},
      {"\n/speakers/aed -45 0 2 45 0", NULL, "line 2: aed has 5 numbers"},
      {"/speakers/aed -45 0 2\n4x 0 2", NULL, "line 2: \"4x\" is not a number"},
      {"/speakers/aed -45 0 2 left 0 2", NULL, "\"left\" is not a number"},
      {"/speaker/1/aed 0 0 1\n/speaker/*/dist 2", NULL, "line 2: there is no speaker \"*\""});
  assert_string_equal(
      read_layout("/speaker/1/name Front left \n/speaker/1/az -30").speakers[0].label,
      "Front left");
}

static void define_loudspeakers_is_clockwise(void** state) {
  (void)state;
  CHECK_CASES({"define_loudspeakers 3 -45 0 45 0 135 0 -135 0 0 60\n",
               "1:45/0/1 2:-45/0/1 3:-135/0/1 4:135/0/1 5:0/60/1"},
              {"ls-directions 2 -30. 30. 0;\n", "1:30/0/1 2:-30/0/1 3:0/0/1"},
              {"#N canvas 0 0 450 300 12;\n#X text 9 9 as in define_loudspeakers 2 1 2;\n"
               "#X obj 9 40 define_loudspeakers 2 -30\n30, f 20;\n#X obj 9 70 vbap 0 0;\n",
               "1:30/0/1 2:-30/0/1"},
              {"{\"box\": {\"text\": \"define_loudspeakers 2 -30 30\", \"id\": 4},\n"
               "\"b\": \"define_loudspeakers 2 1 2\"}",
               "1:30/0/1 2:-30/0/1", "line 2: ignored a second definition"},
              {"define_loudspeakers 3 -45 0 45\n", NULL, "the last speaker has no elevation"},
              {"define_loudspeakers 2\n", NULL, "no real speakers"});
}

#define AMBIX(speakers)                                                                \
  "#GLOBAL\n#END\n#SPEAKERS spkrNr spkrLabel Radius Azimut Elevation x y z\n" speakers \
  "#END\n#DECODERMATRIX\n0.5 0.5 0 0\n#END\n"

static void ambix_lists_its_speakers(void** state) {
  (void)state;
  CHECK_CASES(
      {AMBIX(" 1\tL\t2.0\t90.0\t0.0\t0.0\t2.0\t0.0\n 2\tR\t2.0\t-90.0\t0.0\t0.0\t-2.0\t0.0\n"),
       "1:90/0/2 2:-90/0/2"},
      {AMBIX("1 Top 1 2 0 90 0 0 2\n\n2 7 3 30 0\n"), "1:0/90/2 2:30/0/3"},
      {AMBIX("1 L 2 left 0 0 2 0\n"), NULL, "line 4: the azimuth \"left\""},
      {"#DECODERMATRIX\n1\n#END\n#SPEAKERS\n1 L 2 90 0\n", NULL, "ends within a block"});
}

#define SSR(body) "<asdf><reproduction_setup>\n" body "</reproduction_setup></asdf>"
#define AT(name, x, y) "<" name "><position x='" #x "' y='" #y "'/></" name ">"

static void ssr_has_x_in_front(void** state) {
  (void)state;
  CHECK_CASES(
      {SSR(AT("loudspeaker", 1, 1) AT("loudspeaker", 1, -1)), "1:45/0/1.41 2:-45/0/1.41"},
      {SSR("<loudspeaker weight='0.5' delay='0.01'><position x='2' y='0'/></loudspeaker><skip/>"
           "<skip number='2'/><loudspeaker model='subwoofer'><position x='0' "
           "y='0'/></loudspeaker>"),
       "1:0/0/2/-6.02dB/10ms 5:lfe/2"},
      {SSR("<circular_array number='3'>" AT("first", 0, 2) "</circular_array>"),
       "1:90/0/2 2:-150/0/2 3:-30/0/2"},
      {SSR("<circular_array number='3'>" AT("center", 1, 0)
               AT("first", 1, 1) "<last><angle azimuth='-180'/></last></circular_array>"),
       "1:45/0/1.41 2:0/0/2 3:-45/0/1.41"},
      {SSR("<linear_array number='3'>" AT("first", 1, 1) AT("last", 1, -1) "</linear_array>"),
       "1:45/0/1.41 2:0/0/1 3:-45/0/1.41"},
      {SSR("<linear_array number='3'>" AT("first", 1, 1) AT("second", 1, 0) "</linear_array>"),
       "1:45/0/1.41 2:0/0/1 3:-45/0/1.41"},
      {SSR("<linear_array number='3'>" AT("first", 1, 1) "</linear_array>"), NULL,
       "line 2: linear_array has no second; give that or last"},
      {SSR("<circular_array number='1e9'/>"), NULL, "number cannot be \"1e9\""},
      {SSR("<loudspeaker/>"), NULL, "line 2: loudspeaker has no position"},
      {"<asdf><scene_setup/></asdf>", NULL, "not a scene"});
}

static void tascar_puts_subwoofers_last(void** state) {
  (void)state;
  CHECK_CASES({"<layout><speaker az='40' r='2'/><speaker az='-40' r='2'/>"
               "<speaker az='180' el='20' r='2'/></layout>",
               "1:40/0/2 2:-40/0/2 3:180/20/2"},
              {"<layout><sub/><speaker gain='-2' connect='system:playback_3'/></layout>",
               "1:0/0/1/-2dB 2:lfe/1", "TASCAR's outputs"},
              {"<layout><speaker delay='0.002'/></layout>", "1:0/0/1/2ms"},
              {"<layout addring='3'/>", "1:0/0/1 2:120/0/1 3:-120/0/1"},
              {"<session><scene><receiver><layout><speaker az='9'/></layout></receiver></scene>"
               "</session>",
               "1:9/0/1"},
              {"<session><scene/></session>", NULL, "the .spk file"},
              {"<layout><speaker x='1' y='2'/></layout>", NULL, "speaker has no az"},
              {"<layout><speaker az='left'/></layout>", NULL, "az cannot be \"left\""});
}

#define ICST(points) "<AmbisonicsPreset><Points>" points "</Points></AmbisonicsPreset>"

static void icst_is_clockwise_with_y_in_front(void** state) {
  (void)state;
  CHECK_CASES(
      {ICST("<Point X='-1' Y='1' Z='0' Name='L' Gain='1.0'/><Point X='1' Y='1' Z='0' Name='R'/>"),
       "1:45/0/1.41 2:-45/0/1.41"},
      {ICST("<Point X='0' Y='2' Name='LFE' Gain='0.5'/><Point Enabled='0'/>"
            "<Point X='0' Y='-1' Z='1' Mute='1' Enabled='1'/>"),
       "1:lfe/2/-6.02dB 3:180/45/1.41/mute"},
      {ICST("<Point X='1'/>"), NULL, "Point has no Y"},
      {"1, aed 1 -45. 0. 2. 1;\n2, aed 2 45. 0. 2. 1;\n", FRONT_PAIR},
      {"xyz 2 1 1 0\naed 1 315 0 2\n", "1:45/0/2 2:-45/0/1.41"},
      {"aed 1 45 0 2\naed two 9 0 2\n", NULL, "line 2: \"aed\" starts no speaker's position"},
      {"\"315\",\"0\",\"2\",\"Süd 1\",\"FF00008B\"\n", "1:45/0/2"},
      {"aed 1 45 0\n", NULL, "line 1: this is no position"},
      {"315;0;2;1;ff00008b;0\n45;0;2;2;ff00008b;-6\n", FRONT_PAIR "/-6dB"});
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(spat_is_clockwise),
      cmocka_unit_test(define_loudspeakers_is_clockwise),
      cmocka_unit_test(ambix_lists_its_speakers),
      cmocka_unit_test(ssr_has_x_in_front),
      cmocka_unit_test(tascar_puts_subwoofers_last),
      cmocka_unit_test(icst_is_clockwise_with_y_in_front),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
