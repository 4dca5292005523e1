"""Graphviz renders what wc_dot() gives, and shows the right things."""

import json
from xml.etree import ElementTree

from support import DatabaseTest, run


class Pictures(DatabaseTest):
    def fills(self, query):
        drawing = json.loads(run("dot", "-Tjson", input=self.db.value(query)))
        return {node["name"]: node["fillcolor"] for node in drawing["objects"]}

    def test_labels_stay_text(self):
        labels = ['a"]; x -- y [', "<b>&amp;</b>", "\\N\\", "東京", "é" * 20000]
        dot = self.db.value("SELECT wc_dot(wc_graph_agg(label, 'hub')) FROM unnest(%s) label", labels)
        picture = ElementTree.fromstring(run("dot", "-Tsvg", input=dot))
        shown = [text.text for text in picture.iter("{http://www.w3.org/2000/svg}text")]
        self.assertCountEqual(shown, [*labels, "hub"])

    def test_characters_that_xml_lacks_are_replaced(self):
        dot = self.db.value("SELECT wc_dot(wc_graph_agg(%s::text, %s::text))", "a\uffff", "b\ufffe")
        picture = ElementTree.fromstring(run("dot", "-Tsvg", input=dot))
        self.assertEqual(
            [text.text for text in picture.iter("{http://www.w3.org/2000/svg}text")], ["a\ufffd", "b\ufffd"]
        )

    def test_a_row_colors_each_block(self):
        fill = self.fills("SELECT wc_dot('vertices{-1,2,3,4,5,6}'::wcgraph, '[all{-1} free{2} if(3)none{4,5}]')")
        self.assertEqual(len({fill[v] for v in ("-1", "2", "3", "6")}), 4)
        self.assertEqual((fill["4"], fill["5"], fill["6"]), (fill["3"], fill["3"], "white"))

    def test_a_member_colors_its_vertices_or_parts(self):
        path = "'edges{(1,2),(2,3)}'::wcgraph"
        fill = self.fills(f"SELECT wc_dot(wc_family({path}, 'independent'), '{{1,3}}')")
        self.assertEqual([fill[v] == "white" for v in "123"], [False, True, False])
        fill = self.fills(f"SELECT wc_dot(wc_family({path}, 'coloring'), '{{1}}')")
        self.assertTrue(fill["1"] == fill["3"] != fill["2"])
