package org.epibrote.internal.present;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.documentinterchange.logicalstructure.PDStructureElement;
import org.apache.pdfbox.text.PDFTextStripper;
import org.epibrote.internal.document.Block;
import org.epibrote.internal.document.Document;
import org.epibrote.internal.document.Reference;
import org.epibrote.internal.document.Section;
import org.epibrote.internal.document.pdf.PdfReport;
import org.epibrote.internal.figure.Axis;
import org.epibrote.internal.figure.Figure;
import org.epibrote.internal.figure.LineChart;
import org.epibrote.internal.figure.Panels;
import org.epibrote.internal.text.Language;
import org.epibrote.internal.text.Text;
import org.junit.jupiter.api.Test;

class PageLayoutTest {
  private static Figure chart() {
    Axis axis = Axis.linear(Text.literal("x"));
    return LineChart.of(axis, axis)
        .line(Text.EMPTY, new double[] {0, 1}, new double[] {0, 1})
        .build();
  }

  /** Paragraphs, tables and figures of every height, in any order. */
  private static Document random(Random random) {
    Document document = Document.of(Text.literal("Title"), Text.EMPTY, List.of());
    for (int sections = 1 + random.nextInt(4); sections > 0; sections--) {
      Section.Builder section = Section.titled(Text.literal("Section"));
      for (int blocks = 1 + random.nextInt(5); blocks > 0; blocks--) {
        switch (random.nextInt(4)) {
          case 0 -> section.paragraph("word ".repeat(1 + random.nextInt(200)));
          case 1 ->
              section.table(
                  Text.literal("Rows"),
                  List.of(Block.Column.words("a")),
                  Collections.nCopies(1 + random.nextInt(30), List.of("cell")));
          case 2 -> section.figure(chart(), Text.literal("Chart"));
          default ->
              section.figure(
                  Panels.of(Collections.nCopies(2 + random.nextInt(8), chart())),
                  Text.literal("Panels"));
        }
      }
      document = document.followedBy(List.of(section.build()));
    }
    return document;
  }

  @Test
  void noPageButTheLastIsOverOneThirdEmpty() {
    for (int seed = 0; seed < 150; seed++) {
      double[] filled = PdfReport.filled(random(new Random(seed)), Language.ENGLISH);
      for (int page = 0; page < filled.length; page++) {
        assertThat(filled[page])
            .as("seed %d, page %d", seed, page + 1)
            .isBetween(page < filled.length - 1 ? 2.0 / 3 - 1e-9 : 0.001, 1 + 1e-9);
      }
    }
  }

  @Test
  void aFloatingFigureSplitsNoParagraph() throws IOException {
    for (int words = 400; words <= 1000; words += 300) {
      Section.Builder section =
          Section.results()
              .paragraph("before ".repeat(350))
              .figure(Panels.of(Collections.nCopies(8, chart())), Text.literal("Tall"))
              .paragraph("after ".repeat(words));
      try (PDDocument pdf =
          Loader.loadPDF(
              PdfReport.of(
                  Document.of(Text.literal("Title"), Text.EMPTY, List.of(), section),
                  Language.ENGLISH))) {
        String text = new PDFTextStripper().getText(pdf);
        assertThat(text.indexOf("Tall")).isGreaterThan(text.lastIndexOf("after"));
      }
    }
  }

  @Test
  void floatedFiguresKeepTheirOrderAndTheirText() throws IOException {
    Section.Builder section =
        Section.titled(Text.literal("Results")).paragraph("word ".repeat(450));
    section.figure(Panels.of(Collections.nCopies(8, chart())), Text.literal("Tall"));
    section.figure(chart(), Text.literal("Low")).paragraph("After the figures.");
    Document document =
        Document.of(
            Text.literal("Title"),
            Text.EMPTY,
            List.of(),
            Section.appendix(Text.literal("Detail")).paragraph("x"),
            Section.methods().paragraph("y").references(List.of(Reference.NEWMAN)),
            section);
    try (PDDocument pdf = Loader.loadPDF(PdfReport.of(document, Language.SPANISH))) {
      assertThat(new PDFTextStripper().getText(pdf))
          .containsSubsequence("After the figures.", "Figura 1. Tall", "Figura 2. Low")
          .containsSubsequence("Results", "Métodos", "Newman MEJ (2002)", "Apéndice A. Detail");
      assertThat(pdf.getDocumentCatalog().getLanguage()).isEqualTo("es");
      PDStructureElement whole =
          (PDStructureElement) pdf.getDocumentCatalog().getStructureTreeRoot().getKids().get(0);
      assertThat(
              whole.getKids().stream()
                  .map(PDStructureElement.class::cast)
                  .filter(one -> one.getStructureType().equals("Figure"))
                  .map(PDStructureElement::getAlternateDescription))
          .containsExactly("Figura 1. Tall.", "Figura 2. Low.");
    }
  }
}
