/*
 * Compiled families are large and are asked often. So a call site unpacks one once and shares it, and a
 * narrowed one is an expanded object (utils/expandeddatum.h) that refers to that. It gets its bytes only if
 * it is stored or sent.
 */
#ifndef WCENUM_COMPILED_VALUES_H
#define WCENUM_COMPILED_VALUES_H

#include "pg/compat.h"

#include "core/family/family.h"

/* With its circuit, if it has one, and then opened. The caller may narrow it. */
Family *compiled_argument(Host *host, FunctionCallInfo fcinfo, int number);
/* As family_datum(), for a family made from such arguments. A circuit that no longer serves is dropped. */
Datum narrowed_datum(Host *host, Family *family);
/* As stored_key(), if the value is such an expanded object. */
bool is_narrowed_value(Datum value, Bytes *key);

#endif
