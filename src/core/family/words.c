/* A table of synonyms and related terms, for the hint when a kind's name is unknown. */
#include "core/family/words.h"

#include <stdbool.h>
#include <string.h>

static const struct {
    const char *words, *advice;
} known[] = {
    {"path route walk",
     "The kind \"simple_path\" has every path, as its edges; wc_chordless_paths() lists the induced ones."},
    {"induced_path chordless_path", "wc_chordless_paths() lists the induced paths."},
    {"shortest_path geodesic", "wc_geodesics() lists the shortest paths."},
    {"tree subtree", "Of edges, choose \"spanning_tree\" or \"steiner_tree\". The induced trees are "
                     "wc_family(g, 'connected') & wc_family(g, 'forest'), with min_size => 1."},
    {"induced_tree",
     "The induced trees are wc_family(g, 'connected') & wc_family(g, 'forest'), with min_size => 1."},
    {"mst minimum_spanning_tree",
     "Of the kind \"spanning_tree\", wc_best() with negated weights finds the cheapest."},
    {"cycle circuit ring loop", "The kind \"simple_cycle\" has every cycle, as its edges; "
                                "wc_chordless_cycles() lists the induced ones."},
    {"hole induced_cycle chordless_cycle", "wc_chordless_cycles() lists the induced cycles, one at a time."},
    {"hamiltonian hamiltonian_cycle hamilton_cycle tour",
     "Use the kind \"simple_cycle\", with every vertex as a terminal."},
    {"reliability linking connectivity", "wc_probability() of the kind \"linking_edges\" is the reliability "
                                         "if links fail, and of \"linking_vertices\" if nodes do."},
    {"dominating_set domination", "The kind \"dominating\" has the sets that every other vertex is next to."},
    {"cover covering",
     "Choose \"vertex_cover\" to cover every edge, or \"dominating\" to cover every vertex."},
    {"triangle", "wc_triangles() lists the triangles."},
    {"component connected_component", "wc_components() lists the components."},
    {"min_cut minimum_cut",
     "wc_minimal_cuts() lists the minimal edge cuts, of any size; the smallest of them are minimum."},
    {"cut bond bridge minimal_cut",
     "wc_minimal_cuts() lists the minimal edge cuts; with max_size => 1, the bridges."},
    {"convex convex_set",
     "Choose \"geodesic_convex\" for all shortest paths, or \"monophonic_convex\" for all chordless ones."},
    {"partition packing district districting plan", "Choose \"connected_packing\", \"clique_packing\" or "
                                                    "\"independent_packing\", by what each part must be."},
    {"maximal_clique max_clique maximum_clique",
     "Of the kind \"clique\", wc_maximal_sets() lists the maximal ones and wc_best() finds the largest."},
    {"maximal_independent maximal_independent_set maximum_independent_set mis",
     "Of the kind \"independent\", wc_maximal_sets() lists the maximal sets and wc_best() finds the "
     "largest."},
    {"independent_set stable stable_set", "The kind \"independent\" has the sets without an edge."},
    {"connected_set connected_subgraph region",
     "The kind \"connected\" has the vertex sets that induce a connected subgraph."},
    {"induced_forest", "The kind \"forest\" has the vertex sets that induce no cycle, and "
                       "\"spanning_forest\" the edge sets without one."},
    {"feedback_vertex_set fvs", "A feedback vertex set is what a member of the kind \"forest\" leaves out, "
                                "or in a digraph of \"acyclic\"."},
    {"feedback_arc_set fas", "A feedback arc set is what a member of the kind \"acyclic_edges\" leaves out."},
    {"dag", "The kind \"acyclic\" has the vertex sets without a directed cycle, and \"acyclic_edges\" the "
            "arc sets."},
    {"arborescence",
     "In a digraph, the kind \"spanning_tree\" has the trees that lead away from their root."},
    {"closed closed_set closure ideal downset down_set upset up_set",
     "The kind \"successor_closed\" has the sets that hold all that they reach; wc_reverse() turns the "
     "arcs."},
    {"strong_component strongly_connected_component scc", "wc_strong_components() lists them."},
    {"colouring color colour",
     "The kind \"coloring\" has the partitions into independent sets, in which colors have no names."},
};

static bool is_among(const char *words, const char *word, size_t length)
{
    for (const char *at = words; *at; at += strspn(at, " ")) {
        size_t own = strcspn(at, " ");

        if (own == length && memcmp(at, word, length) == 0)
            return true;
        at += own;
    }
    return false;
}

const char *advice_on_word(const char *word)
{
    size_t length = strlen(word);

    for (size_t i = 0; length > 0 && i < sizeof known / sizeof *known; i++)
        if (is_among(known[i].words, word, length) ||
            (word[length - 1] == 's' && is_among(known[i].words, word, length - 1)))
            return known[i].advice;
    return NULL;
}
