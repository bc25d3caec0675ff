// SPDX-License-Identifier: ISC

/**
 * Every view, with few and many speakers and at several sizes: no text may overlap another, leave
 * the window or be cut short. Given a folder, this also saves each picture there, to be looked at.
 */

#include "tests/ui/rig.h"

#include "core/base/number.h"

/** Where to save the pictures, or NULL. */
static const char* folder;

/** Whether a box drawn after shape `index` hides `point`, as a dialog or a menu does. */
static bool is_hidden(const UsatScene* scene, size_t index, UsatRect box) {
  for (const UsatShape* shape; (shape = usat_scene_shape(scene, ++index));) {
    if (shape->kind == USAT_SHAPE_BOX && shape->stroke == 0 && shape->ink == USAT_INK_PANEL &&
        shape->corner > 0 && usat_rects_overlap(shape->box, box)) {
      return true;
    }
  }
  return false;
}

static bool is_text_in_sight(const UsatScene* scene, size_t index) {
  const UsatShape* const shape = usat_scene_shape(scene, index);
  return shape->kind == USAT_SHAPE_TEXT && !is_hidden(scene, index, shape->box);
}

/** A command that opens a dialog ends in an ellipsis. */
static bool is_command(const char* text) {
  static const char* const ends[] = {" preset", "New room", "Manage rooms", " layout",
                                     "Matrix",  "HRTF set", "SOFA file"};
  for (size_t i = 0; i < USAT_COUNT(ends); ++i) {
    const char* const found = strstr(text, ends[i]);
    if (found && !strcmp(found + strlen(ends[i]), USAT_ELLIPSIS)) {
      return true;
    }
  }
  return false;
}

/** Counts and prints the faults of one text. */
static int count_faults(const UsatScene* scene, size_t index, bool may_be_cut) {
  const UsatShape* const shape = usat_scene_shape(scene, index);
  const char* const text = usat_scene_data(scene, shape);
  int n_faults = 0;
  if (shape->box.x < shape->clip.x || usat_right(shape->box) > usat_right(shape->clip) ||
      (strstr(text, USAT_ELLIPSIS) && !is_command(text) && !may_be_cut)) {
    print_error("\"%s\" is cut\n", text);
    ++n_faults;
  }
  const UsatRect box = usat_intersection(usat_inset(shape->box, 0, 1), shape->clip);
  for (size_t i = 0; i < index; ++i) {
    const UsatShape* const other = usat_scene_shape(scene, i);
    if (usat_rects_overlap(box, usat_intersection(other->box, other->clip)) &&
        is_text_in_sight(scene, i)) {
      print_error("\"%s\" overlaps \"%s\"\n", text, (const char*)usat_scene_data(scene, other));
      ++n_faults;
    }
  }
  return n_faults;
}

static int inspect(Rig* rig, const char* name, const char* view, bool may_be_cut) {
  rig_move(rig, (UsatPoint){-1, -1});
  rig_settle(rig);
  cairo_surface_t* const image = usat_window_image(rig->window);
  char path[USAT_PATH_SIZE];
  usat_snprintf(path, sizeof path, "%s/%s-%s-%d.png", folder ? folder : "", name, view,
                cairo_image_surface_get_width(image));
#ifdef CAIRO_HAS_PNG_FUNCTIONS
  if (folder) {
    assert_int_equal(cairo_surface_write_to_png(image, path), CAIRO_STATUS_SUCCESS);
  }
#endif
  const UsatScene* const scene = usat_window_scene(rig->window);
  int n_faults = 0;
  for (size_t i = 0; usat_scene_shape(scene, i); ++i) {
    n_faults += is_text_in_sight(scene, i) ? count_faults(scene, i, may_be_cut) : 0;
  }
  if (n_faults) {
    print_error("in %s\n", path);
  }
  return n_faults;
}

/** Looks at every tab at each size, and frees the rig. */
static void inspect_tabs(Rig* rig, const char* name, bool may_be_cut) {
  static const struct {
    int width;
    int height;
    double scale;
  } sizes[] = {{USAT_WINDOW_MIN_WIDTH, USAT_WINDOW_MIN_HEIGHT, 1},
               {USAT_WINDOW_WIDTH, USAT_WINDOW_HEIGHT, 1},
               {USAT_WINDOW_WIDTH, USAT_WINDOW_HEIGHT, 2}};
  // Scale changes no layout, so the large pictures are made only to be looked at.
  int n_faults = 0;
  for (size_t size = 0; size < USAT_COUNT(sizes) - !folder; ++size) {
    rig_resize(rig, sizes[size].width, sizes[size].height, sizes[size].scale);
    rig->model->view.shown.tab = USAT_TAB_AUTO;
    n_faults += inspect(rig, name, "First", may_be_cut);
    for (UsatTab tab = 0; tab < USAT_N_TABS; ++tab) {
      rig_open_tab(rig, tab);
      n_faults += inspect(rig, name, usat_tab_label(tab), may_be_cut);
      if (tab == USAT_TAB_ROOM) {
        rig_click(rig, "3D");
        n_faults += inspect(rig, name, "3D", may_be_cut);
        rig_click(rig, "Plan");
      }
    }
  }
  rig_free(rig);
  assert_int_equal(n_faults, 0);
}

static Rig* new_transcoder(const char* from, const char* to) {
  Rig* const rig = rig_new(128, 128);
  rig_automate(rig, "in_format", from);
  rig_automate(rig, "out_format", to);
  float peaks[128];
  for (int i = 0; i < 128; ++i) {
    peaks[i] = (float)usat_gain_of_db(-3 - i * 7 % 31);
  }
  usat_model_receive_levels(rig->model, USAT_INPUT, peaks + 1, 127);
  usat_model_receive_levels(rig->model, USAT_OUTPUT, peaks, 128);
  return rig;
}

static void test_standard_formats(void** state) {
  (void)state;
  inspect_tabs(new_transcoder("5.1", "stereo"), "stereo", false);
  inspect_tabs(new_transcoder("ambix5", "7.1.4"), "7.1.4", false);
  inspect_tabs(new_transcoder("22.2", "ambix3"), "ambisonic", false);
  inspect_tabs(new_transcoder("objects72", "22.2"), "22.2", false);
  inspect_tabs(new_transcoder("22.2", "7.1.4"), "downmix", false);
}

static void test_binaural(void** state) {
  (void)state;
  inspect_tabs(new_transcoder("ambix1", "binaural"), "binaural", false);
  inspect_tabs(new_transcoder("7.1.4", "binaural"), "binaural-bed", false);
  inspect_tabs(new_transcoder("object", "binaural"), "binaural-object", false);
}

static void test_everything_at_once(void** state) {
  (void)state;
  Rig* const rig = new_transcoder("7.1.4", "5.1.4");
  for (UsatSide side = 0; side < USAT_N_SIDES; ++side) {
    UsatFormat format;
    assert_int_equal(usat_settings_format(&rig->plugin, side, &format, NULL), USAT_OK);
    format.layout.speakers[1].is_muted = true;
    format.layout.speakers[2].trim_db = USAT_MIN_TRIM_DB;
    format.layout.speakers[4].is_solo = format.layout.speakers[0].is_solo = side == USAT_OUTPUT;
    usat_settings_set_levels(&rig->plugin, side, &format.layout);
  }
  rig_automate(rig, "dim", "on");
  rig_automate(rig, "yaw", "-135");
  usat_model_play_test(rig->model, USAT_TEST_DIRECTION, 0);
  inspect_tabs(rig, "solo", false);
}

static void test_many_speakers(void** state) {
  (void)state;
  Rig* rig = new_transcoder(folder ? "ambix7" : "ambix3", "stereo");
  rig_load_dome(rig, 64);
  inspect_tabs(rig, "64", false);
  rig = new_transcoder(folder ? "ambix10" : "ambix1", "stereo");
  rig_load_dome(rig, 128);
  inspect_tabs(rig, "128", false);
}

static void test_panner(void** state) {
  (void)state;
  Rig* const rig = rig_new(1, 64);
  rig_automate(rig, "out_format", "5.1.2");
  rig_automate(rig, "azimuth", "-75");
  inspect_tabs(rig, "panner", false);
}

static void test_before_any_report(void** state) {
  (void)state;
  Rig* const rig = rig_new(16, 16);
  rig->is_deaf = true;
  inspect_tabs(rig, "waiting", false);
}

static void test_long_names_and_messages(void** state) {
  (void)state;
  Rig* const rig = new_transcoder("ambix1", "stereo");
  rig_load_dome(rig, 20);
  UsatLayout* const layout = &rig->plugin.custom[USAT_OUTPUT].layout;
  memset(layout->name, 'W', sizeof layout->name - 1);
  for (uint32_t row = 0; row < layout->n_speakers; ++row) {
    usat_snprintf(layout->speakers[row].label, USAT_LABEL_SIZE,
                  "B\xC3\xBChne, gallery rear left %u", row);
  }
  char message[900] = "";
  while (strlen(message) < 800) {
    usat_snprintf(message + strlen(message), 100, "the file \xFF has a fault in it, ");
  }
  usat_model_receive_message(rig->model, message);
  usat_model_receive_state(rig->model, USAT_PLUGIN_FAILED);
  usat_model_play_test(rig->model, USAT_TEST_SPEAKER, 3);
  inspect_tabs(rig, "long", true);
}

static void test_menus_and_dialogs(void** state) {
  (void)state;
  static const char* const openers[] = {"7.1", "None", "Export", "Import", "100 %"};
  static const char* const tables[] = {
      "2 1 0\n2 -1 0\n-2 1.5 0\n-2 -1.5 0\n0 0 2\n", "30 10\n20 40\n10 20\n",
      "Ch;Name;Azimuth;Elevation;Distance;Model;Amp\n1;Left;30;0;2,1;A7;3\n2;Right;330;0;2,2;A7;"
      "4\n",
      "{\"LoudspeakerLayout\": {\"Loudspeakers\": [{\"Azimuth\": 30, \"Elevation\": 0, "
      "\"Radius\": 2, \"Channel\": 1, \"IsImaginary\": false, \"Gain\": 1}]}}"};
  Rig* const rig = new_transcoder("ambix2", "7.1");
  rig_settle(rig);
  rig_choose_format(rig, USAT_OUTPUT, "New room" USAT_ELLIPSIS);
  rig_resize(rig, USAT_WINDOW_MIN_WIDTH, USAT_WINDOW_MIN_HEIGHT, 1);
  int n_faults = inspect(rig, "dialog", "rooms", false);
  rig_click(rig, "Done");
  rig_automate(rig, "out_format", "7.1");
  rig_settle(rig);
  for (size_t i = 0; i < USAT_COUNT(openers); ++i) {
    rig_click(rig, openers[i]);
    n_faults += inspect(rig, "menu", openers[i], false);
    rig_key(rig, USAT_KEY_ESCAPE, false);
  }
  for (size_t i = 0; i < USAT_COUNT(tables); ++i) {
    rig_paste(rig, tables[i]);
    n_faults += inspect(rig, "import", (const char[]){(char)('1' + i), '\0'}, false);
    rig_key(rig, USAT_KEY_ESCAPE, false);
  }
  // The browser shows whatever files are there, and they may have long names.
  rig_click(rig, "Import");
  rig_click(rig, "Matrix" USAT_ELLIPSIS);
  n_faults += inspect(rig, "dialog", "browser", true);
  rig_free(rig);
  assert_int_equal(n_faults, 0);
}

int main(int argc, char** argv) {
  folder = argc > 1 ? argv[1] : NULL;
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(test_standard_formats),
      cmocka_unit_test(test_binaural),
      cmocka_unit_test(test_everything_at_once),
      cmocka_unit_test(test_many_speakers),
      cmocka_unit_test(test_panner),
      cmocka_unit_test(test_before_any_report),
      cmocka_unit_test(test_long_names_and_messages),
      cmocka_unit_test(test_menus_and_dialogs),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
