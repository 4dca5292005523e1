/* The core's text is UTF-8, so that stored values mean the same in every database. */
#ifndef WCENUM_ENCODING_H
#define WCENUM_ENCODING_H

/* Each undoes the other, byte for byte. They may return their argument. */
const char *to_utf8(const char *text);
const char *from_utf8(const char *text);
/* As HostMethods.fold, and the same under every locale. The result is in the current memory context. */
char *fold_utf8(const char *text);

#endif
