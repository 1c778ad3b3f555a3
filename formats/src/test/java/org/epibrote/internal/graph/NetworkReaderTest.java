package org.epibrote.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.epibrote.internal.file.UserFile;
import org.epibrote.internal.graph.export.NetworkWriter;
import org.epibrote.internal.network.Network;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Language;
import org.epibrote.internal.text.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NetworkReaderTest {
  private static final ReadOptions ENROLMENT = as(RowKind.ENROLMENT);
  private static final ReadOptions WEIGHTED = new ReadOptions(null, "", List.of(), "", true);

  private final List<Problem> notes = new ArrayList<>();

  @Test
  void anAdjacencyMatrixIsNotTakenForEdges() {
    ReadOptions matrix = new ReadOptions(RowKind.MATRIX, "", List.of(), "", true);
    for (String text :
        List.of(
            "0 2 3\n2 0 0\n3 0 0\n",
            ",Ana,Luz,Eva\nAna,0,2,3\nLuz,2,0,0\nEva,3,0,0\n",
            "id;Ana;Luz;Eva\nAna;0;1,5;3\nLuz;0,5;0;0\nEva;0;0;0\n",
            ",0,1,2\n0,0.0,2.0,3.0\n1,2.0,0.0,0.0\n2,3.0,0.0,0.0\n",
            "a b c\na 0 2 3\nb 2 0 0\nc 3 0 0\n",
            "V1,V2,V3\n0,2,3\n2,0,0\n3,0,0\n")) {
      assertThatThrownBy(() -> read("m.txt", text, ReadOptions.NONE), text)
          .hasMessageContaining("give --as matrix");
      Network network = read("m.txt", text, matrix);
      assertThat(new double[] {network.nodes(), network.edges(), network.strength(0)})
          .as(text)
          .containsExactly(3, 2, 5);
    }
    for (String text :
        List.of("0,1,1\n1,0,0\n", ",a,b,c\na,0,1,1\nc,1,0,0\nb,1,0,0\n", "0,x\n1,0")) {
      assertThatThrownBy(() -> read("m.txt", text, matrix), text).hasMessageContaining("graph.row");
    }
  }

  @Test
  void aDoubtfulMarkInAWeightIsSettledByTheOthersOrRefused() {
    assertThat(read("e.csv", "a;b;0,5\nb;c;1,250\n", WEIGHTED).strength(1)).isEqualTo(1.75);
    assertThat(read("e.csv", "a,b,0.5\nb,c,1.250\n", WEIGHTED).strength(1)).isEqualTo(1.75);
    assertThat(read("e.csv", "a,b,2.000\nb,c,1.250\n", WEIGHTED).strength(1)).isEqualTo(3.25);
    assertThat(read("e.csv", "a;b;5\nb;c;1 200\n", WEIGHTED).strength(1)).isEqualTo(1205);
    for (String text : List.of("a;b;2,5\nb;c;1.234", "a;b;870\nb;c;1.200", "a;b;7\nb;c;1,200")) {
      assertThatThrownBy(() -> read("e.csv", text, WEIGHTED))
          .hasMessageStartingWith("e.csv:2:")
          .hasMessageContaining("thousands");
    }
  }

  @Test
  void onePersonWrittenInTwoWaysGetsAWarning() {
    for (String text : List.of("José,Ana\nAna,JOSE", "17,4\n4,17.0", "007,4\n4,7")) {
      notes.clear();
      assertThat(read("e.csv", text, ReadOptions.NONE).nodes()).isEqualTo(3);
      assertThat(notes).as(text).extracting(Problem::code).containsExactly("graph.spelling");
    }
  }

  @Test
  void aLogMayHaveItsTimeInTwoColumns() {
    for (String text :
        List.of(
            "t,i,j,DateTime\n100,a,b,14/11/2023 22:13\n120,b,c,14/11/2023 22:13\n140,c,a,14/11/2023 22:14",
            "100 a b 2023-11-14 22:13\n120 b c 2023-11-14 22:13\n140 c a 2023-11-14 22:14",
            "2023-11-14,100,a,b\n2023-11-14,120,b,c\n2023-11-15,140,c,a",
            "inicio;fin;i;j\n1;2;a;b\n2;3;b;c\n3;4;c;a",
            "100 120 a b\n120 140 b c\n140 160 c a\n160 180 a b",
            "from,to,u,v\n8:00,8:20,a,b\n8:20,8:40,b,c\n9:00,9:05,c,a")) {
      assertThat(edges(read("c.txt", text, as(RowKind.CONTACTS))))
          .as(text)
          .containsExactly("a-b", "a-c", "b-c");
    }
    assertThatThrownBy(
            () -> read("c.csv", "t,i,date\n1,a,2024-01-05\n2,b,2024-01-06", as(RowKind.CONTACTS)))
        .hasMessageContaining("too few columns");
    assertThat(read("c.csv", "time,s,t\n1,a,b\n2,b,c", as(RowKind.CONTACTS)).edges()).isEqualTo(2);
    assertThat(read("e.csv", "s,t,w\na,b,2\nb,c,3", WEIGHTED).strength(1)).isEqualTo(5);
  }

  @Test
  void weightsThatChangeInTimeAddUp() {
    String text =
        """
        <gexf><graph><nodes><node id='a'/><node id='b'/></nodes><edges>
        <edge source='a' target='b' weight='1'><attvalues>
        <attvalue for='weight' start='0' end='5' value='0'/><attvalue for='weight' start='5' value='2.5'/>
        <attvalue for='weight' timestamp='9' value='4'/></attvalues></edge></edges></graph></gexf>
        """;
    assertThat(read("g.gexf", text, WEIGHTED).strength(0)).isEqualTo(6.5);
    assertThat(read("g.gexf", text, ReadOptions.NONE).edges()).isEqualTo(1);
    assertThat(notes).isEmpty();
  }

  @Test
  void aBipartiteFileIsReadOnlyAsEnrolments() {
    String pairs = "1 1\n2 1\n2 2\n3 2\n";
    String nodes = "<node id='%s'><data key='k'>%s</data></node>";
    Map.of(
            "k.txt", "% bip unweighted\n% 4 3 2\n" + pairs,
            "w.txt", "% bip posweighted\n" + pairs.replace("\n", " 5 1700\n"),
            "m.mtx", "%%MatrixMarket matrix coordinate pattern general\n3 2 4\n" + pairs,
            "p.net", "*Vertices 5 3\n*Edges\n1 4\n2 4\n2 5\n5 3\n",
            "q.net", "*Vertices 5 3\n*Matrix\n1 0\n1 1\n0 1\n",
            "g.gml",
                "graph [ node [ id 9 bipartite 1 ] node [ id 8 bipartite 1 ] node [ id 1 bipartite 0 ]"
                    + " node [ id 2 bipartite 0 ] node [ id 3 bipartite 0 ] edge [ source 1 target 9 ]"
                    + " edge [ source 9 target 2 ] edge [ source 2 target 8 ] edge [ source 3 target 8 ] ]",
            "i.graphml",
                "<graphml><key id='k' for='node' attr.name='type' attr.type='boolean'/><graph>"
                    + nodes.repeat(5).formatted(1, false, 2, false, 3, false, "x", true, "y", true)
                    + "<edge source='%s' target='%s'/>"
                        .repeat(4)
                        .formatted(1, "x", 2, "x", 2, "y", 3, "y")
                    + "</graph></graphml>")
        .forEach(
            (name, text) -> {
              assertThatThrownBy(() -> read(name, text, ReadOptions.NONE), name)
                  .hasMessageContainingAll("bipartite", "enrolment");
              assertThat(edges(read(name, text, ENROLMENT))).as(name).containsExactly("1-2", "2-3");
            });
    assertThat(read("p.net", "*Vertices 3 1\n*Edges\n1 2\n1 3", as(RowKind.EDGES)).edges())
        .isEqualTo(2);
    assertThat(read("e.txt", "# not bipartite\n1 2\n2 3\n3 1", ReadOptions.NONE).edges())
        .isEqualTo(3);
  }

  @Test
  void aTableOfPeopleByGroupsIsNotTakenForEdges() {
    for (String text :
        List.of(
            "alumno,Física,Arte\na,1,0\nb,1,1\nc,0,1\n",
            ",E1,E2,E3\na,0,1,0\nb,0,1,1\nc,0,0,1\n",
            "id;101;102;Total\na;1;0;1\nb;1;1;2\nc;0;1;1\nTotal;2;2;4\n",
            "Nombre,Física,Arte\na,x,\nb,X,x\nc,,x\n",
            "E1 E2\na 1 0\nb 1 1\nc 0 1\n",
            "a,1,0\nb,1,1\nc,0,1\n")) {
      for (ReadOptions wrong : List.of(ReadOptions.NONE, as(RowKind.ENROLMENT_ROWS))) {
        assertThatThrownBy(() -> read("t.txt", text, wrong), text)
            .hasMessageContainingAll("people by groups", "enrolment");
      }
      for (ReadOptions right : List.of(ENROLMENT, as(RowKind.INCIDENCE))) {
        assertThat(edges(read("t.txt", text, right))).as(text).containsExactly("a-b", "b-c");
      }
    }
    assertThat(read("e.txt", "2 0 1\n3 0 1\n1 0 1\n", ReadOptions.NONE).edges()).isEqualTo(3);
  }

  @Test
  void aWeightOfZeroIsNoContactOrIsWarnedOf() {
    String rows = "a,b,1\nb,c,0\nc,a,1\n";
    assertThat(read("e.csv", "from,to,peso\n" + rows, ReadOptions.NONE).edges()).isEqualTo(2);
    assertThat(read("p.net", "*Vertices 2\n*Edges\n1 2 0.0", ReadOptions.NONE).edges()).isZero();
    assertThat(read("e.csv", rows, WEIGHTED).edges()).isEqualTo(2);
    assertThat(notes).extracting(Problem::code).doesNotContain("graph.weight");
    assertThat(read("e.csv", rows, ReadOptions.NONE).edges()).isEqualTo(3);
    assertThat(notes).extracting(Problem::code).contains("graph.weight");
    assertThat(read("c.csv", "seconds,i,j\n0,a,b\n20,b,c", as(RowKind.CONTACTS)).edges())
        .isEqualTo(2);
  }

  @Test
  void twoColumnsMayNameOnePerson() {
    String classes = "Nombre,Apellido,Curso\nAna,Paz,A\nAna,Gil,A\nLuz,Gil,B\n";
    assertThat(edges(read("r.csv", classes, ENROLMENT))).containsExactly("Ana Paz-Ana Gil");
    String pairs = "nombre1,apellido1,nombre2,apellido2\nAna,Paz,Ana,Gil\nAna,Gil,Luz,Paz\n";
    assertThat(edges(read("e.csv", pairs, ReadOptions.NONE)))
        .containsExactly("Ana Paz-Ana Gil", "Ana Gil-Luz Paz");
    String homes = "h1,m1,h2,m2,day\nE,1,E,2,1\nE,2,F,1,1\n";
    assertThatThrownBy(() -> read("c.csv", homes, as(RowKind.CONTACTS)))
        .hasMessageContaining("h1+m1,h2+m2");
    ReadOptions joined = new ReadOptions(RowKind.CONTACTS, "", List.of("h1+m1", "3+4"), "", false);
    assertThat(edges(read("c.csv", homes, joined))).containsExactly("E 1-E 2", "E 2-F 1");
  }

  @Test
  void headersAloneHoldNoNetwork() {
    ReadOptions byYear = new ReadOptions(null, "year", List.of(), "", false);
    assertThatThrownBy(() -> read("e.csv", "source,target,year\n".repeat(2), byYear))
        .hasMessageContaining("graph.empty");
  }

  @Test
  void edgeListsReadAlikeHoweverTheyAreSaved() {
    for (String text :
        List.of(
            "1 2\n2 3\n3 1\n3 4\n",
            "# FromNodeId\tToNodeId\r\n1\t2\r\n2\t3\r\n3 1\r\n\r\n3\t4\r\n",
            "Source,Target,Type\n1,2,u\n2,3,u\n3,1,u\n3,4,u",
            "Contactos de 2020;;\n\npeso;origen;destino\n9;1;2\n9;2;3\n9;3;1\n9;3;4\n",
            "\"\",\"V1\",\"V2\"\n\"1\",1,2\n\"2\",2,3\n\"3\",3,1\n\"4\",3,4\n",
            "\"V1\" \"V2\"\n\"1\" 1 2\n\"2\" 2 3\n\"3\" 3 1\n\"4\" 3 4\n",
            "1 2 {}\n2 3 {'weight': 2}\n3 1 {}\n3 4 {}\n",
            "a,b\n1,2\n2,3\na,b\n3,1\n3,4\n")) {
      assertThat(edges(read("e.txt", text, ReadOptions.NONE)))
          .as(text)
          .containsExactly("1-2", "1-3", "2-3", "3-4");
    }
  }

  @Test
  void aFirstRowOfNamesIsNoHeader() {
    assertThat(edges(read("e.csv", "ana,luis\nluis,eva\n", ReadOptions.NONE)))
        .containsExactly("ana-luis", "luis-eva");
    assertThat(read("e.csv", "Student 1,Group A\nStudent 2,Group B\n", ENROLMENT).nodes())
        .isEqualTo(2);
    assertThat(read("e.csv", "Grupo,Alumno\nGrupo A,Ana\nGrupo A,Luis\n", ENROLMENT).edges())
        .isEqualTo(1);
  }

  @Test
  void loopsAndRepeatsAreCountedAndTheirPeopleStay() {
    Network network = read("e.txt", "1 2\n2 1\n3 3\n", ReadOptions.NONE);
    assertThat(List.of(network.nodes(), network.edges())).containsExactly(3, 1);
    assertThat(notes.get(0).describe(Language.ENGLISH))
        .contains("themselves), 1; repeated pairs, 1");
  }

  @Test
  void aRegistrarsFileGivesANetworkForEachTermInOrder() {
    String text =
        "Término;Cédula;Nombre;Asignatura;Sección\n10;1;Ana;Física;1\n10;2;Ana;Física;2\n10;3;Eva;Física;2\n9;1;Ana;Cálculo;1\n";
    UserFile file = UserFile.of("r.csv", text.getBytes(Charset.forName("windows-1252")));
    List<String> columns = List.of("cedula", "asignatura", "seccion");
    List<Network> terms =
        NetworkReader.read(
            List.of(file),
            new ReadOptions(RowKind.ENROLMENT, "Término", columns, "", false),
            notes::add);
    assertThat(terms).extracting(Network::name).containsExactly("9", "10");
    assertThat(edges(terms.get(1))).containsExactly("2-3");
    assertThatThrownBy(() -> read("r.csv", text, ENROLMENT)).hasMessageContaining("--columns");
  }

  @Test
  void groupsThatDifferOnlyInSpellingGetAWarning() {
    assertThat(read("e.csv", "Alumno,Grupo\nAna,Física 1\nEva,FISICA  1\n", ENROLMENT).edges())
        .isZero();
    assertThat(notes).extracting(Problem::code).containsExactly("graph.spelling");
  }

  @Test
  void weightsAreRowsSharedGroupsOrAColumn() {
    assertThat(
            read(
                    "c.txt",
                    "20 a b\n40 b a\n40 b c\n",
                    new ReadOptions(RowKind.CONTACTS, "", List.of(), "", true))
                .strength(1))
        .isEqualTo(3);
    assertThat(read("s.stu", "1 2\n\n1 2 3\n3\n", WEIGHTED).strength(1)).isEqualTo(3);
    assertThat(read("e.csv", "a;b;0,5\nb;c;2\nc;a;0\n", WEIGHTED).strength(1)).isEqualTo(2.5);
  }

  @Test
  void anUnclearLayoutShowsTheChoices() {
    for (String text :
        List.of(
            "student,course\n1,2\n",
            "900 1 2\n920 2 3\n940 3 1\n",
            "a x\nb x\nc x\na y\nb y\nd y\n",
            "1 2\n1 2\n1 2\n1 2 3 4\n2 3 4\n1 5 6 7 8\n")) {
      assertThatThrownBy(() -> read("t.txt", text, ReadOptions.NONE))
          .as(text)
          .hasMessageContaining("--as enrolment-rows");
    }
  }

  @Test
  void whatIsMalformedIsNamedByItsLine() {
    Map<String, String> files = new LinkedHashMap<>();
    files.put("short.csv", "1,2\n2,3\n4\n3,1\n");
    files.put("wide.csv", "from,to\nAna,Luis\nPérez, Eva,Ana\n");
    files.put("missing.csv", "1,2\n2,3\n3,NA\n");
    files.put("weight.csv", "1,2,1\n2,3,1\n3,1,-1\n");
    files.put("range.net", "*Vertices 2\n*Edges\n1 3\n");
    files.put("cut.mtx", "%%MatrixMarket\n3 3 2\n1 2\n");
    files.put("node.gml", "graph [\nnode [ id 1 ]\nedge [ source 1 target 2 ] ]");
    files.put("cut.graphml", "<graphml>\n<graph>\n<node id='1'/>");
    files.forEach(
        (name, text) ->
            assertThatThrownBy(() -> read(name, text, WEIGHTED))
                .isInstanceOf(BadInput.class)
                .hasMessageStartingWith(name + ":3:"));
  }

  @Test
  void externalEntitiesAreNotRead(@TempDir Path folder) throws IOException {
    Path outside = Files.writeString(folder.resolve("outside.txt"), "private");
    String text =
        "<!DOCTYPE graphml [<!ENTITY x SYSTEM '"
            + outside.toUri()
            + "'>]><graphml><key id='k' attr.name='name'/>"
            + "<graph><node id='1'><data key='k'>&x;</data></node></graph></graphml>";
    assertThatThrownBy(() -> read("x.graphml", text, ReadOptions.NONE))
        .isInstanceOf(BadInput.class)
        .hasMessageNotContaining("private");
  }

  @Test
  void pajekListsAndMatricesAreEdgesToo() {
    for (String body : List.of("*Arcslist\n1 2 3\n", "*Matrix\n0 1 1\n1 0 0\n1 0 0\n")) {
      assertThat(edges(read("p.net", "*Vertices 3\n" + body, ReadOptions.NONE)))
          .containsExactly("1-2", "1-3");
    }
  }

  @Test
  void everyFormatReadsBackWhatItWrote(@TempDir Path folder) {
    Network written =
        read("e.csv", "from,to,weight\nAña,<b>&amp;,0.5\nAña,x'y,3\nx'y,007,1e-4\n", WEIGHTED);
    for (String extension :
        List.of("graphml", "gexf", "gml", "net", "csv", "tsv", "mtx", "txt", "graphml.gz")) {
      Path file = folder.resolve("n." + extension);
      List<Problem> said = NetworkWriter.write(List.of(written), file, List.of());
      Network back = NetworkReader.read(List.of(UserFile.of(file)), WEIGHTED, notes::add).get(0);
      assertThat(IntStream.range(0, 4).mapToDouble(back::strength).toArray())
          .as(extension)
          .isEqualTo(IntStream.range(0, 4).mapToDouble(written::strength).toArray());
      boolean warned = said.get(0).severity() == Problem.Severity.WARNING;
      assertThat(edges(back).equals(edges(written))).as(extension).isEqualTo(!warned);
      assertThat(warned)
          .as(extension)
          .isEqualTo(extension.equals("mtx") || extension.equals("txt"));
    }
  }

  @Test
  void graphMlNamesPeopleForBothIgraphAndGephi(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("n.graphml");
    Network network = read("e.csv", "from,to\nAna,Luis\n", ReadOptions.NONE);
    NetworkWriter.write(List.of(network), file, List.of());
    assertThat(Files.readString(file))
        .contains("<key id=\"name\" for=\"node\" attr.name=\"name\"")
        .contains("<key id=\"label\" for=\"node\" attr.name=\"label\"")
        .contains("<data key=\"name\">Ana</data><data key=\"label\">Ana</data>");
  }

  private static ReadOptions as(RowKind kind) {
    return new ReadOptions(kind, "", List.of(), "", false);
  }

  private Network read(String name, String text, ReadOptions options) {
    UserFile file = UserFile.of(name, text.getBytes(StandardCharsets.UTF_8));
    return NetworkReader.read(List.of(file), options, notes::add).get(0);
  }

  private static List<String> edges(Network network) {
    List<String> edges = new ArrayList<>();
    for (int node = 0; node < network.nodes(); node++) {
      for (int at = network.firstAbove(node); at < network.end(node); at++) {
        edges.add(network.id(node) + "-" + network.id(network.contact(at)));
      }
    }
    return edges;
  }

  @Test
  void theMirrorImageOfAMatrixCellIsNoSecondContact() {
    String cells = "0 2 0\n2.0 0 1\n0 3 0\n";
    ReadOptions matrix = new ReadOptions(RowKind.MATRIX, "", List.of(), "", true);
    for (Network network :
        List.of(
            read("m.txt", cells, matrix),
            read("p.net", "*Vertices 3\n*Matrix\n" + cells, WEIGHTED))) {
      assertThat(new double[] {network.strength(0), network.strength(2)}).containsExactly(2, 4);
    }
  }
}
