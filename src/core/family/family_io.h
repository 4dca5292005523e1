/*
 * The text and stored forms of a family, as docs/formats.md defines them. Both readers trust nothing, and
 * open nothing.
 */
#ifndef WCENUM_FAMILY_IO_H
#define WCENUM_FAMILY_IO_H

#include "core/family/family.h"

void family_print(Text *text, const Family *family);
Family *family_parse(Host *host, const char *text);

void family_write(Writer *writer, const Family *family);
Family *family_unpack(Host *host, const void *bytes, size_t size);

#endif
