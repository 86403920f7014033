/* The files in report/page, each followed by a null byte. CMakeLists.txt generates them. */
#ifndef CSK_REPORT_PAGE_FILES_H
#define CSK_REPORT_PAGE_FILES_H

extern const unsigned char csk_page_html[];
extern const unsigned char csk_page_css[];
extern const unsigned char csk_layout_js[];
extern const unsigned char csk_diagram_js[];
extern const unsigned char csk_player_js[];

#endif
