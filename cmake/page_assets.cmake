# Embeds the report page's style, scripts and plotting library.
set(generated ${PROJECT_BINARY_DIR}/generated)

# The report page's plotting library is pinned: the page is tested with this version alone.
set(plotly_version 2.6.3)
set(FRONTREP_PLOTLY_JS /usr/share/python3-plotly/plotly.js
    CACHE FILEPATH "plotly.js ${plotly_version}, for the report page's figures")
set(plotly_files "")
if(EXISTS "${FRONTREP_PLOTLY_JS}")
  file(READ ${FRONTREP_PLOTLY_JS} banner LIMIT 200)
  if(banner MATCHES "plotly.js v${plotly_version}[^0-9]")
    set(plotly_files ${FRONTREP_PLOTLY_JS})
  endif()
endif()
if(NOT plotly_files)
  message(WARNING "Report pages will have no figures: FRONTREP_PLOTLY_JS is not plotly.js "
          "${plotly_version}. It is in Debian 12's python3-plotly, and in npm's "
          "plotly.js-dist-min@${plotly_version}.")
endif()

set(style_files ${PROJECT_SOURCE_DIR}/src/report/assets/page.css)
file(GLOB script_files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/report/assets/*.js)
foreach(kind style script plotly)
  list(TRANSFORM ${kind}_files REPLACE "^.+$" "  .incbin \"\\0\"" OUTPUT_VARIABLE lines)
  list(JOIN lines "\n" ${kind}_includes)
endforeach()
configure_file(${CMAKE_CURRENT_LIST_DIR}/page_assets.cpp.in ${generated}/page_assets.cpp @ONLY)
target_sources(frontrep_report PRIVATE ${generated}/page_assets.cpp)
set_source_files_properties(${generated}/page_assets.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
                            OBJECT_DEPENDS "${style_files};${script_files};${plotly_files}")
