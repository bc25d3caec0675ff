// SPDX-License-Identifier: ISC

/** What a new instance shows: that it converts nothing yet, and the jobs that it can do. */

#include "ui/views/views.h"

#include "ui/draw/icons.h"
#include "ui/widgets/menu.h"

#include "core/base/number.h"

enum { CARD_HEIGHT = 168, MAX_CARD_WIDTH = 200, GLYPH_RADIUS = 21 };

/** A format in miniature: one of these, or else a ring of so many speakers. */
enum { AMBISONICS, HEADPHONES };

/** Each title is that of a group of presets. */
static const struct {
  const char* title;
  const char* text;
  int from;
  int to;
} jobs[] = {
    {"Decode", "Ambisonics to a standard layout, or to your own room", AMBISONICS, 7},
    {"Downmix", "A bed to fewer speakers, with each gain in sight", 7, 2},
    {"Encode", "A bed of speaker channels into an Ambisonic scene", 5, AMBISONICS},
    {"Headphones", "A scene or a bed, heard in binaural round your head", AMBISONICS, HEADPHONES},
};

static void draw_glyph(UsatScene* scene, UsatPoint centre, int glyph, UsatInk ink) {
  if (glyph == HEADPHONES) {
    usat_draw_large_icon(scene, USAT_ICON_HEADPHONES, centre, GLYPH_RADIUS / 7.0, ink);
    return;
  }
  usat_draw_circle(scene, centre, GLYPH_RADIUS, 1, usat_faded(ink, 0.45));
  // The lobes of the first-order harmonics, or the speakers.
  const bool is_ambisonic = glyph == AMBISONICS;
  const int n_circles = is_ambisonic ? 4 : glyph;
  const double reach = is_ambisonic ? GLYPH_RADIUS / 2.0 : GLYPH_RADIUS;
  for (int i = 0; i < n_circles; ++i) {
    const double angle_rad = n_circles == 2 ? 1.2 * (i - 0.5) : 2 * USAT_PI * i / n_circles;
    const UsatPoint point = {centre.x + reach * sin(angle_rad), centre.y - reach * cos(angle_rad)};
    usat_draw_circle(scene, point, is_ambisonic ? reach : 4, is_ambisonic ? 1.5 : 0, ink);
  }
}

static void show_job(UsatScreen* screen, UsatRect box, uint32_t job) {
  UsatScene* const scene = &screen->gui.scene;
  const UsatId id = usat_id("job", job);
  const UsatContact contact = usat_menu_opener(&screen->gui, id, box);
  if (contact.is_pressed) {
    usat_add_presets(screen, jobs[job].title);
  }
  usat_take_preset_choice(screen, id);
  usat_draw_box(scene, box, USAT_CORNER + 3, contact.is_over ? USAT_INK_HOVER : USAT_INK_CONTROL);
  const UsatPoint middle = usat_centre(usat_cut_top(&box, 84));
  draw_glyph(scene, (UsatPoint){middle.x - 42, middle.y + 4}, jobs[job].from, USAT_INK_MUTED);
  usat_draw_icon(scene, USAT_ICON_ARROW, (UsatPoint){middle.x, middle.y + 4}, USAT_INK_FAINT);
  draw_glyph(scene, (UsatPoint){middle.x + 42, middle.y + 4}, jobs[job].to, USAT_INK_ACCENT);
  usat_draw_text(scene, usat_cut_top(&box, 28), USAT_STYLE(STRONG, TEXT, CENTRE), jobs[job].title);
  usat_draw_paragraph(scene, usat_inset(box, 12, 0), USAT_STYLE(SMALL, MUTED, CENTRE),
                      jobs[job].text);
}

/** Whether nothing but the formats has been set, so that no gain, filter or rotation can act. */
static bool is_untouched(const UsatModel* model) {
  const UsatSettings* const asked = &model->document.asked;
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    const UsatParameter* const parameter = usat_parameter(id);
    if (parameter->group != USAT_GROUP_FORMATS && parameter->stage != USAT_STAGE_HOST &&
        asked->values[id] != model->host.defaults[id]) {
      return false;
    }
  }
  return usat_settings_same_custom(asked, &(UsatSettings){0});
}

void usat_show_start(UsatScreen* screen, UsatRect area) {
  UsatScene* const scene = &screen->gui.scene;
  const UsatModel* const model = &screen->model;
  const size_t n_jobs = USAT_COUNT(jobs);
  const double width = floor(fmin(area.width / (double)n_jobs, MAX_CARD_WIDTH));
  area = usat_rect_around(usat_centre(area), width * (double)n_jobs, CARD_HEIGHT + 150);
  usat_draw_text(scene, usat_cut_top(&area, 32), USAT_STYLE(TITLE, TEXT, CENTRE),
                 is_untouched(model) ? "Sound passes through unchanged" : "No format is converted");
  char text[256];
  usat_snprintf(text, sizeof text,
                "The input and the output are both %s.\nChoose their formats at the top, or start "
                "from a job.",
                usat_standard_label(usat_settings_choice(&model->document.asked, USAT_IN_FORMAT)));
  usat_draw_paragraph(scene, usat_cut_top(&area, 64), USAT_STYLE(BODY, MUTED, CENTRE), text);
  UsatRect row = usat_cut_top(&area, CARD_HEIGHT);
  for (uint32_t job = 0; job < n_jobs; ++job) {
    show_job(screen, usat_inset(usat_cut_left(&row, width), 6, 0), job);
  }
}
