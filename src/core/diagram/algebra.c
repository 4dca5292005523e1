/* A circuit cannot tell whether two of its sets are equal, or one inside the other. A ZDD is canonical, and
 * can. */
#include "core/diagram/algebra.h"

#include "core/diagram/conversion.h"

typedef struct Algebra {
    CircuitDraft draft;
    MemoryMark mark;
    Diagrams *diagrams;
    int *levels;       /* by element of the operands */
    Meaning *meanings; /* by level */
} Algebra;

static Algebra begin(Host *host, const Circuit *model, const int *elements, int element_count)
{
    Algebra self = {circuit_draft(host, element_count)};

    RESERVE(host, self.draft.arcs, 1);
    self.mark = host_mark(host);
    self.diagrams = diagrams_new(host);
    self.levels = ints_filled(host, model->element_count, -1);
    self.meanings = NEW_ARRAY(host, Meaning, element_count);
    const int *order = circuit_element_order(host, model);

    for (int i = 0, level = 0; i < model->element_count; i++, host_tick(host, 2)) {
        int element = elements ? elements[order[i]] : order[i];

        if (element >= 0)
            self.meanings[self.levels[order[i]] = level++] =
                (Meaning){{NODE_UNIT, element_node(element)}, NODE_UNIT};
    }
    host_begin(host, "building a decision diagram", 0);
    return self;
}

static Ref take(Algebra *self, Circuit *circuit)
{
    Ref root = circuit_to_zdd(self->diagrams, circuit, self->levels);

    circuit_release(self->draft.host, circuit);
    return root;
}

static Circuit *end(Algebra *self, Ref result)
{
    int root;

    diagrams_to_circuit(self->diagrams, ZDD, &result, 1, self->meanings, self->draft.element_count,
                        &self->draft, &root);
    host_release_since(self->draft.host, self->mark);
    return circuit_finish(&self->draft, root);
}

Circuit *circuit_projected(Host *host, Circuit *circuit, const int *elements, int element_count)
{
    Algebra self = begin(host, circuit, elements, element_count);

    return end(&self, take(&self, circuit));
}

Circuit *circuit_extremes(Host *host, Circuit *circuit, bool is_maximal, bool is_monotone)
{
    Algebra self = begin(host, circuit, NULL, circuit->element_count);

    return end(&self, diagram_extremes(self.diagrams, ZDD, take(&self, circuit), is_maximal, is_monotone));
}

Circuit *circuit_intersection(Host *host, Circuit *a, Circuit *b)
{
    Algebra self = begin(host, a, NULL, a->element_count);
    Ref first = take(&self, a);

    return end(&self, zdd_intersection(self.diagrams, first, take(&self, b)));
}
