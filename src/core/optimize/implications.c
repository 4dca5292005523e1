/* Rules that each say "with this element, all of those": the best set is a closure (min_cut.h). */
#include "core/optimize/min_cut.h"
#include "core/optimize/relaxation.h"

static bool is_implication(const Rule *rule)
{
    return rule->premise_size == 1 && rule->list_size > 0 && rule->quota.least == rule->list_size;
}

bool has_only_implications(const Family *family)
{
    bool has_any = false;

    for (int i = 0; i < family->rules.all.count; i++) {
        if (!is_implication(&family->rules.all.at[i]) && !rule_only_fixes(&family->rules.all.at[i]))
            return false;
        has_any |= is_implication(&family->rules.all.at[i]);
    }
    return has_any && family->terms.count == 0;
}

static Score bound(Relaxation *relaxation, Probe *probe)
{
    const Search *search = probe->search;
    const Rules *rules = &search->family->rules;
    Host *host = search->host;
    MemoryMark mark = host_mark(host);
    ClosureProblem problem = closure_problem_new(host, search->open_count);
    Ints set = {0};

    (void)relaxation;
    for (int place = 0; place < search->open_count; place++)
        problem.weights[place] = probe->scores[search->order[place]];
    for (const Rule *rule = rules->all.at; rule < rules->all.at + rules->all.count;
         rule++, host_tick(host, 3)) {
        Span elements = rule_elements(rules, rule);

        for (int i = 1; is_implication(rule) && i < elements.count && is_open(search, elements.at[0]); i++)
            if (is_open(search, elements.at[i]))
                PUSH(host, problem.implications,
                     (Edge){search->place[elements.at[0]], search->place[elements.at[i]]});
    }

    const bool *is_held = heaviest_closure(host, &problem);

    APPEND(host, set, search->present, search->present_count);
    for (int place = 0; place < search->open_count; place++)
        if (is_held[place])
            PUSH(host, set, search->order[place]);

    Score score = score_of(probe->scores, span_of(&set));

    probe->offer(probe, span_of(&set));
    host_release_since(host, mark);
    return score;
}

Relaxation *implication_relaxation(Host *host)
{
    Relaxation *self = NEW(host, Relaxation);

    self->bound = bound;
    return self;
}
