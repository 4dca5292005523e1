// The programs that one would write first, and LEMON's matchings. Usage: textbook QUESTION NUMBER [START END]
// It reads "vertices edges", and then "source target weight" for each edge. It prints the answer and its
// seconds.
#include <chrono>
#include <iostream>
#include <lemon/matching.h>
#include <lemon/smart_graph.h>
#include <queue>
#include <string>
#include <vector>

namespace
{

struct Arc {
    int head;
    long long weight;
};

using Graph = std::vector<std::vector<Arc>>;
template <typename Item> using MinHeap = std::priority_queue<Item, std::vector<Item>, std::greater<>>;
constexpr long long FAR = 1LL << 60;

std::vector<long long> distances_to(const Graph &graph, int goal, bool by_weight)
{
    std::vector<long long> distances(graph.size(), FAR);
    MinHeap<std::pair<long long, int>> heap;

    for (heap.emplace(distances[goal] = 0, goal); !heap.empty();) {
        auto [distance, vertex] = heap.top();

        heap.pop();
        for (Arc arc : graph[vertex])
            if (distance + (by_weight ? arc.weight : 1) < distances[arc.head])
                heap.emplace(distances[arc.head] = distance + (by_weight ? arc.weight : 1), arc.head);
    }
    return distances;
}

// A vertex on the path is FAR. Without a goal, every vertex ends a path.
long long count_paths(const Graph &graph, std::vector<long long> &distances, int vertex, int goal, int left)
{
    long long count = 0, own = distances[vertex];

    distances[vertex] = FAR;
    for (Arc arc : graph[vertex]) {
        if (distances[arc.head] >= left)
            continue;
        count += goal < 0 || arc.head == goal;
        if (arc.head != goal && left > 1)
            count += count_paths(graph, distances, arc.head, goal, left - 1);
    }
    distances[vertex] = own;
    return count;
}

long long short_paths(const Graph &graph, int longest, int start, int goal)
{
    auto distances = goal < 0 ? std::vector<long long>(graph.size()) : distances_to(graph, goal, false);
    long long twice = 0;

    if (goal >= 0)
        return count_paths(graph, distances, start, goal, longest);
    for (size_t vertex = 0; vertex < graph.size(); vertex++)
        twice += count_paths(graph, distances, static_cast<int>(vertex), goal, longest);
    return twice / 2;
}

// Best-first search over the beginnings of paths, guided by the distances to the goal.
long long cheapest_paths(const Graph &graph, int wanted, int start, int goal)
{
    auto distances = distances_to(graph, goal, true);
    std::vector<std::pair<int, int>> steps = {{start, -1}}; // a vertex, and the step before it
    MinHeap<std::pair<long long, int>> heap;
    long long last = 0;

    for (heap.emplace(distances[start], 0); !heap.empty() && wanted > 0;) {
        auto [bound, step] = heap.top();
        int vertex = steps[step].first;

        heap.pop();
        if (vertex == goal) {
            last = bound;
            wanted--;
            continue;
        }
        for (Arc arc : graph[vertex]) {
            int earlier = step;

            while (earlier >= 0 && steps[earlier].first != arc.head)
                earlier = steps[earlier].second;
            if (earlier >= 0)
                continue;
            heap.emplace(bound - distances[vertex] + arc.weight + distances[arc.head], steps.size());
            steps.emplace_back(arc.head, step);
        }
    }
    return last;
}

long long heaviest_matching(const Graph &graph)
{
    lemon::SmartGraph own;
    lemon::SmartGraph::EdgeMap<long long> weights(own);

    for (size_t vertex = 0; vertex < graph.size(); vertex++) {
        auto node = own.addNode();

        for (Arc arc : graph[vertex])
            if (static_cast<size_t>(arc.head) < vertex)
                weights[own.addEdge(node, lemon::SmartGraph::nodeFromId(arc.head))] = arc.weight;
    }

    lemon::MaxWeightedMatching<lemon::SmartGraph, decltype(weights)> matching(own, weights);

    matching.run();
    return matching.matchingWeight();
}

} // namespace

int main(int count, char **arguments)
{
    std::string question = arguments[1];
    int number = std::stoi(arguments[2]), start = count > 4 ? std::stoi(arguments[3]) : -1,
        goal = count > 4 ? std::stoi(arguments[4]) : -1, vertices = 0, edges = 0;

    std::cin >> vertices >> edges;

    Graph graph(vertices);

    for (Arc a{}, b{}; edges-- > 0 && std::cin >> a.head >> b.head >> a.weight;) {
        b.weight = a.weight;
        graph[a.head].push_back(b);
        graph[b.head].push_back(a);
    }

    auto began = std::chrono::steady_clock::now();
    long long answer = question == "count"      ? short_paths(graph, number, start, goal)
                       : question == "cheapest" ? cheapest_paths(graph, number, start, goal)
                                                : heaviest_matching(graph);

    std::cout << answer << ' '
              << std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count() << '\n';
}
