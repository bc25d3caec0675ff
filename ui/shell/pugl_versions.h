// SPDX-License-Identifier: ISC

/** pugl, with the few calls that differ between its versions under one name. See ui/pugl.cmake. */

#ifndef USAT_UI_SHELL_PUGL_VERSIONS_H
#define USAT_UI_SHELL_PUGL_VERSIONS_H

#include <pugl/pugl.h>

#ifdef USAT_PUGL_HAS_OBSCURE
#define USAT_PUGL_REDRAW(view, x, y, width, height) puglObscureRegion(view, x, y, width, height)
#define USAT_PUGL_RESIZE(view, width, height) \
  puglSetSizeHint(view, PUGL_CURRENT_SIZE, width, height)
#else
#define USAT_PUGL_REDRAW(view, x, y, width, height) \
  puglPostRedisplayRect(view, (PuglRect){x, y, width, height})
#define USAT_PUGL_RESIZE(view, width, height) puglSetSize(view, width, height)
#endif

#ifdef USAT_PUGL_HAS_SET_PARENT
#define USAT_PUGL_SET_PARENT puglSetParent
#else
#define USAT_PUGL_SET_PARENT puglSetParentWindow
#endif

#ifdef USAT_PUGL_HAS_SHOW_COMMAND
#define USAT_PUGL_SHOW(view) puglShow(view, PUGL_SHOW_PASSIVE)
#else
#define USAT_PUGL_SHOW(view) puglShow(view)
#endif

#ifdef USAT_PUGL_HAS_VIEW_STRING
#define USAT_PUGL_SET_TITLE(view, title) puglSetViewString(view, PUGL_WINDOW_TITLE, title)
#define USAT_PUGL_SET_CLASS(world, name) puglSetWorldString(world, PUGL_CLASS_NAME, name)
#else
#define USAT_PUGL_SET_TITLE(view, title) puglSetWindowTitle(view, title)
#define USAT_PUGL_SET_CLASS(world, name) puglSetClassName(world, name)
#endif

#ifdef USAT_PUGL_HAS_PAD_KEYS
#define USAT_PUGL_PAD_ENTER PUGL_KEY_PAD_ENTER
#else
#define USAT_PUGL_PAD_ENTER '\r'
#endif

/** USAT_PUGL_CLIPBOARD(view) is the first argument, or two, of a call about the clipboard. */
#ifdef USAT_PUGL_HAS_CLIPBOARDS
#define USAT_PUGL_CLIPBOARD(view) view, PUGL_CLIPBOARD_GENERAL
#define USAT_PUGL_ACCEPT(view, offer, index) \
  puglAcceptOffer(view, offer, index, PUGL_DATA_ACTION_COPY, 0, 0, 0, 0)
#else
#define USAT_PUGL_CLIPBOARD(view) view
#define USAT_PUGL_ACCEPT(view, offer, index) puglAcceptOffer(view, offer, index)
#endif

#endif
