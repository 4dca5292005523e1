#include "core/family/kind.h"

enum {
    LONGEST_NAME = 40
};

static void normalize(const char *name, char normal[LONGEST_NAME + 1])
{
    int length = 0;
    bool separated = false;

    for (; *name && length < LONGEST_NAME - 1; name++) {
        bool separates = is_space(*name) || *name == '-' || *name == '_';

        if (!separates && separated && length > 0)
            normal[length++] = '_';
        if (!separates)
            normal[length++] = to_lower(*name);
        separated = separates;
    }
    normal[length] = '\0';
}

const Kind *kind_find(const char *name)
{
    char normal[LONGEST_NAME + 1];

    normalize(name, normal);
    for (const Kind *const *kind = all_kinds; *kind; kind++)
        if (strcmp(normal, (*kind)->name) == 0 || ((*kind)->alias && strcmp(normal, (*kind)->alias) == 0))
            return *kind;
    return NULL;
}

/* The edit distance, except that a name which holds the whole guess is at most two edits away. */
static int distance_to(const char *guess, const char *name)
{
    int cost[LONGEST_NAME + 1], length = (int)strlen(guess);

    for (int j = 0; j <= length; j++)
        cost[j] = j;
    for (int i = 0; name[i]; i++) {
        int diagonal = cost[0]++;

        for (int j = 1; j <= length; j++) {
            int replaced = diagonal + (name[i] != guess[j - 1]);

            diagonal = cost[j];
            cost[j] = MIN(replaced, MIN(cost[j], cost[j - 1]) + 1);
        }
    }
    return length > 2 && strstr(name, guess) ? MIN(cost[length], 2) : cost[length];
}

const Kind *kind_require(Host *host, const char *name)
{
    const Kind *found = kind_find(name);
    char guess[LONGEST_NAME + 1];
    const char *nearest = all_kinds[0]->name;

    if (found)
        return found;
    normalize(name, guess);
    for (const Kind *const *kind = all_kinds; *kind; kind++) {
        if (distance_to(guess, (*kind)->name) < distance_to(guess, nearest))
            nearest = (*kind)->name;
        if ((*kind)->alias && distance_to(guess, (*kind)->alias) < distance_to(guess, nearest))
            nearest = (*kind)->alias;
    }
    host_fail(
        host, FAIL_ARGUMENT,
        strchr(guess, '&')
            ? "Intersect families with the operator: wc_family(g, 'connected') & wc_family(g, 'forest')."
            : text_printf(host, "Perhaps you meant \"%s\". wc_kinds() lists them all.", nearest),
        "unknown kind \"%s\"", text_excerpt(host, name));
}
