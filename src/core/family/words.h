/* Common words that are no kind, and what does the job that each stands for. */
#ifndef WCENUM_WORDS_H
#define WCENUM_WORDS_H

/* `word` is in lower case, with "_" between its parts, and may be a plural. NULL if it is not known. */
const char *advice_on_word(const char *word);

#endif
