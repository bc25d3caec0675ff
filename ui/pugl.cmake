# Makes the target usat_pugl, from the first there is of: a source folder named in USAT_PUGL_DIR, the
# system's pugl, and the sources in Debian's dpf-source. (Debian's libpugl-dev is from 2012.)

set(USAT_PUGL_DIR "" CACHE PATH "A folder with pugl's include and src, to build the window with")
if(NOT USAT_PUGL_DIR AND NOT WIN32)
  pkg_check_modules(PUGL QUIET IMPORTED_TARGET pugl-cairo-0>=0.4)
endif()

if(PUGL_FOUND AND NOT USAT_PUGL_DIR)
  add_library(usat_pugl INTERFACE)
  target_link_libraries(usat_pugl INTERFACE PkgConfig::PUGL)
  set(pugl_includes ${PUGL_INCLUDE_DIRS} ${PUGL_INCLUDEDIR})
else()
  set(pugl ${USAT_PUGL_DIR})
  if(NOT pugl)
    find_path(USAT_DPF_PUGL_DIR src/x11_cairo.c PATHS ${CMAKE_SYSTEM_PREFIX_PATH} /usr
              PATH_SUFFIXES share/dpf/dgl/src/pugl-upstream NO_CMAKE_FIND_ROOT_PATH)
    set(pugl ${USAT_DPF_PUGL_DIR})
  endif()
  if(NOT EXISTS ${pugl}/src/x11_cairo.c)
    message(FATAL_ERROR "The window needs pugl. Install pugl or dpf-source, give its sources as "
                        "-DUSAT_PUGL_DIR=FOLDER, or build with -DUSAT_BUILD_WINDOW=OFF.")
  endif()
  add_library(usat_pugl STATIC ${pugl}/src/common.c ${pugl}/src/internal.c)
  if(WIN32)
    # The shell puts its picture on the screen itself, so pugl needs no backend. It sets an OpenGL
    # pixel format all the same, which leaves an embedded view black under Wine. It also reads
    # WM_CHAR as UTF-16, which only a Unicode window gets, and only through the wide calls.
    file(CONFIGURE OUTPUT pugl_win.c CONTENT [[
#include <windows.h>
#define SetPixelFormat(context, format, description) TRUE
#ifndef UNICODE
static ATOM register_wide_class(const WNDCLASSEXA* narrow) {
  wchar_t name[256] = {0};
  WNDCLASSEXW wide;
  MultiByteToWideChar(CP_ACP, 0, narrow->lpszClassName, -1, name, 255);
  memcpy(&wide, narrow, sizeof wide);
  wide.lpszClassName = name;
  return RegisterClassExW(&wide);
}
#define RegisterClassExA register_wide_class
#define PeekMessageA PeekMessageW
#define DispatchMessageA DispatchMessageW
#define DefWindowProcA DefWindowProcW
#endif
#include "@pugl@/src/win.c"
]] @ONLY)
    target_sources(usat_pugl PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/pugl_win.c ${pugl}/src/win_stub.c)
    target_link_libraries(usat_pugl PRIVATE dwmapi gdi32 shell32 shlwapi user32)
  else()
    pkg_check_modules(PUGL_X11 REQUIRED IMPORTED_TARGET cairo-xlib x11)
    target_sources(usat_pugl PRIVATE ${pugl}/src/x11.c ${pugl}/src/x11_cairo.c)
    target_link_libraries(usat_pugl PRIVATE PkgConfig::PUGL_X11 m)
  endif()
  set(pugl_includes ${pugl}/include)
  target_include_directories(usat_pugl SYSTEM PUBLIC ${pugl_includes})
  target_compile_options(usat_pugl PRIVATE -w)
  # An empty PUGL_API keeps its symbols hidden. The window needs no cursors and no timers.
  target_compile_definitions(usat_pugl
    PUBLIC PUGL_API= PUGL_DISABLE_DEPRECATED PRIVATE USE_XCURSOR=0 USE_XRANDR=0 USE_XSYNC=0)
endif()

# pugl's header gives no version, so look for the names that ui/shell/pugl_versions.h tells apart.
find_file(pugl_header pugl/pugl.h HINTS ${pugl_includes} REQUIRED NO_CACHE NO_CMAKE_FIND_ROOT_PATH)
file(READ ${pugl_header} pugl_text)
function(usat_pugl_has feature name)
  if(pugl_text MATCHES "${name}")
    target_compile_definitions(usat_pugl INTERFACE USAT_PUGL_HAS_${feature})
  endif()
endfunction()
usat_pugl_has(OBSCURE "puglObscureRegion")
usat_pugl_has(SET_PARENT "puglSetParent\\(")
usat_pugl_has(SHOW_COMMAND "PUGL_SHOW_PASSIVE")
usat_pugl_has(VIEW_STRING "puglSetViewString")
usat_pugl_has(PAD_KEYS "PUGL_KEY_PAD_ENTER")
usat_pugl_has(CLIPBOARDS "PUGL_CLIPBOARD_GENERAL")
