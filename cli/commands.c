// SPDX-License-Identifier: ISC

#include "cli/commands.h"

#define SETTINGS_OPTIONS                                                              \
  (OPTION(PRESET) | OPTION(FROM) | OPTION(TO) | OPTION(SET) | OPTION(LAYOUT_OPTION) | \
   OPTION(MATRIX) | OPTION(MATRIX_OPTION) | OPTION(SOFA) | OPTION(SAVE_PRESET))
#define TEST_OPTIONS \
  (OPTION(TEST_SPEAKER) | OPTION(TEST_DIRECTION) | OPTION(TEST_LEVEL) | OPTION(SECONDS))

// clang-format off
static const Command commands[] = {
  {"render", " IN... OUT", MAX_OPERANDS, SETTINGS_OPTIONS | OPTION(PROGRAMME) | OPTION(BITS) | OPTION(NO_DITHER) | OPTION(STEMS) | TEST_OPTIONS,
   "Transcode a sound file",
   "Plays IN through the same chain as the plugin, room stage included, and writes OUT: a .wav, .rf64, .w64, .caf, .aiff, .flac or .amb file. "
   "IN is one file, a set of mono stems such as mix.L.wav and mix.R.wav, or - for standard input. It may be left out with a test signal. "
   "Without --from, the input is what its file declares, be it an ADM master with beds and objects. The output declares its format, and is in WAVE order if none is given and a channel mask fits.",
   {"usat render --from ambix3 --to 7.1.4 scene.wav bed.wav",
    "usat render --to stereo --set prevent_clipping=on --bits 16 bed.wav downmix.flac",
    "usat render --to room.csv --programme 1 master.wav room.wav",
    "usat render --to binaural --set yaw=90 bed.wav headphones.wav",
    "usat render --to 5.1 --stems bed.wav mix.wav",
    "usat render --to stereo mix.*.wav downmix.wav",
    "usat render --from ambix3 --to room.csv --set dual_band=on scene.wav room.wav",
    "usat render --from object --set azimuth=60 --set elevation=15 --to 5.1.4 voice.wav out.wav",
    "usat render --to room.csv --test-speaker 3 noise.wav"},
   run_render, NULL, NULL},

  {"solve", "", 0, SETTINGS_OPTIONS | OPTION(EXPORT) | OPTION(OUTPUT),
   "Find a matrix and print it",
   "Prints one JSON object. Its matrix has a row for each output channel and a column for each input channel, and comes before the room stage. "
   "Its controls are the port values that give the same result in any LV2 host. It also has the time taken, the cost and the quality figures.",
   {"usat solve --from ambix5 --to 7.1.4",
    "usat solve --preset paper-1 --set radial_intensity=4 --save-preset sharper.json",
    "usat solve --from ambix3 --to room.csv --export csv -o matrix.csv"},
   run_solve, matrix_export_keyword, matrix_option_keyword},

  {"report", "", 0, SETTINGS_OPTIONS | OPTION(SVG) | OPTION(OUTPUT),
   "Judge a matrix beside the classic one",
   "Prints the quality figures and the worst-case peak gain beside those of the classic method, and the level at which each input channel is played. "
   "An imported or ITU matrix gets a column of its own. For binaural output, the figures are the errors at the ears.",
   {"usat report --from ambix3 --to room.csv --svg room.svg",
    "usat report --from 7.1.4 --to 5.1 --set method=itu",
    "usat report --from ambix3 --to room.csv --matrix matrix.csv",
    "usat report --from ambix3 --to binaural"},
   run_report, NULL, NULL},

  {"layout", " FILE|FORMAT", 1, OPTION(LAYOUT_OPTION) | OPTION(EXPORT) | OPTION(OUTPUT),
   "Show what is understood of a layout file or an ADM file",
   "Prints the speakers of a layout file or a standard layout as JSON, which can stand in a preset as in_layout or out_layout. "
   "Whatever had to be assumed is noted on standard error. Of an ADM file, it prints the programmes with their beds and their number of objects.",
   {"usat layout room.csv",
    "usat layout master.wav",
    "usat layout 7.1.4 --export csv -o my-7.1.4.csv"},
   run_layout, layout_export_keyword, layout_option_keyword},

  {"formats", "", 0, 0,
   "List the standard formats",
   "Lists each format's name, its number in the plugin's ports, and its channels in each order that differs from ITU's.",
   {"usat formats"},
   run_formats, NULL, NULL},

  {"parameters", "", 0, 0,
   "List the parameters",
   "Lists what --set, presets and the plugin's ports take, with ranges and defaults.",
   {"usat parameters"},
   run_parameters, NULL, NULL},

  {"presets", " [NAME]", 1, OPTION(OUTPUT),
   "List the factory presets, or print one",
   "Lists the factory presets. With a name, prints that preset's JSON, to start one of your own from.",
   {"usat presets",
    "usat presets a-format -o microphone.json"},
   run_presets, NULL, NULL},
};
// clang-format on

const Command* command_at(size_t index) {
  return index < USAT_COUNT(commands) ? &commands[index] : NULL;
}
