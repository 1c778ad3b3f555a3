package org.epibrote.internal.document;

import java.util.List;
import java.util.stream.Stream;
import org.epibrote.internal.text.Text;

/** The works that reports cite for their methods, in alphabetical order. */
public enum Reference {
  ALDSTADT(
      "Aldstadt J, Yoon IK, Tannitisupawong D, et al.",
      2012,
      "Space-time analysis of hospitalised dengue patients in rural Thailand reveals important temporal intervals in the pattern of dengue virus transmission",
      "Trop Med Int Health 17:1076–1085"),
  ANDERSON_KOYAMA(
      "Anderson DF, Koyama M",
      2012,
      "Weak error analysis of numerical methods for stochastic models of population processes",
      "Multiscale Model Simul 10:1493–1524"),
  ANDRIEU(
      "Andrieu C, Doucet A, Holenstein R",
      2010,
      "Particle Markov chain Monte Carlo methods",
      "J R Stat Soc B 72:269–342"),
  BI(
      "Bi Q, Wu Y, Mei S, et al.",
      2020,
      "Epidemiology and transmission of COVID-19 in 391 cases and 1286 of their close contacts in Shenzhen, China: a retrospective cohort study",
      "Lancet Infect Dis 20:911–919"),
  BRACHER(
      "Bracher J, Ray EL, Gneiting T, Reich NG",
      2021,
      "Evaluating epidemic forecasts in an interval format",
      "PLoS Comput Biol 17:e1008618"),
  CAO(
      "Cao Y, Gillespie DT, Petzold LR",
      2005,
      "Avoiding negative populations in explicit Poisson tau-leaping",
      "J Chem Phys 123:054104"),
  COHEN(
      "Cohen R, Havlin S, ben-Avraham D",
      2003,
      "Efficient immunization strategies for computer networks and populations",
      "Phys Rev Lett 91:247901"),
  CORI(
      "Cori A, Ferguson NM, Fraser C, Cauchemez S",
      2013,
      "A new framework and software to estimate time-varying reproduction numbers during epidemics",
      "Am J Epidemiol 178:1505–1512"),
  COTA_FERREIRA(
      "Cota W, Ferreira SC",
      2017,
      "Optimized Gillespie algorithms for the simulation of Markovian epidemic processes on large and heterogeneous networks",
      "Comput Phys Commun 219:303–312"),
  DORMAND_PRINCE(
      "Dormand JR, Prince PJ",
      1980,
      "A family of embedded Runge-Kutta formulae",
      "J Comput Appl Math 6:19–26"),
  FERGUSON(
      "Ferguson NM, Cummings DAT, Cauchemez S, et al.",
      2005,
      "Strategies for containing an emerging influenza pandemic in Southeast Asia",
      "Nature 437:209–214"),
  GILLESPIE(
      "Gillespie DT",
      1977,
      "Exact stochastic simulation of coupled chemical reactions",
      "J Phys Chem 81:2340–2361"),
  GORDON(
      "Gordon NJ, Salmond DJ, Smith AFM",
      1993,
      "Novel approach to nonlinear/non-Gaussian Bayesian state estimation",
      "IEE Proc F 140:107–113"),
  GROENDYKE(
      "Groendyke C, et al.",
      2011,
      "Bayesian inference for contact networks given epidemic data",
      "Scand J Stat 38:600–616"),
  HAARIO(
      "Haario H, Saksman E, Tamminen J",
      2001,
      "An adaptive Metropolis algorithm",
      "Bernoulli 7:223–242"),
  HAIRER(
      "Hairer E, Nørsett SP, Wanner G",
      1993,
      "Solving Ordinary Differential Equations I: Nonstiff Problems",
      "Springer"),
  JANSEN(
      "Jansen MJW",
      1999,
      "Analysis of variance designs for model output",
      "Comput Phys Commun 117:35–43"),
  LENHART_WORKMAN(
      "Lenhart S, Workman JT",
      2007,
      "Optimal Control Applied to Biological Models",
      "Chapman & Hall/CRC"),
  MARINO(
      "Marino S, Hogue IB, Ray CJ, Kirschner DE",
      2008,
      "A methodology for performing global uncertainty and sensitivity analysis in systems biology",
      "J Theor Biol 254:178–196"),
  NASH(
      "Nash RK, Bhatt S, Cori A, Nouvellet P",
      2023,
      "Estimating the epidemic reproduction number from temporally aggregated incidence data: a statistical modelling approach and software tool",
      "PLoS Comput Biol 19:e1011439"),
  NEWMAN("Newman MEJ", 2002, "Spread of epidemic disease on networks", "Phys Rev E 66:016128"),
  RAUE(
      "Raue A, Kreutz C, Maiwald T, et al.",
      2009,
      "Structural and practical identifiability analysis of partially observed dynamical models by exploiting the profile likelihood",
      "Bioinformatics 25:1923–1929"),
  SALTELLI(
      "Saltelli A, Annoni P, Azzini I, et al.",
      2010,
      "Variance based sensitivity analysis of model output. Design and estimator for the total sensitivity index",
      "Comput Phys Commun 181:259–270"),
  STEINEBACH(
      "Steinebach G",
      2023,
      "Construction of Rosenbrock–Wanner method Rodas5P and numerical benchmarks within the Julia Differential Equations package",
      "BIT Numer Math 63:27"),
  STORN_PRICE(
      "Storn R, Price K",
      1997,
      "Differential evolution: a simple and efficient heuristic for global optimization over continuous spaces",
      "J Global Optim 11:341–359"),
  VAN_DEN_DRIESSCHE(
      "van den Driessche P, Watmough J",
      2002,
      "Reproduction numbers and sub-threshold endemic equilibria for compartmental models of disease transmission",
      "Math Biosci 180:29–48"),
  WANG_ZHAO(
      "Wang W, Zhao XQ",
      2008,
      "Threshold dynamics for compartmental epidemic models in periodic environments",
      "J Dyn Differ Equ 20:699–717");

  private final String authors;
  private final int year;
  private final String title;
  private final String source;

  Reference(String authors, int year, String title, String source) {
    this.authors = authors;
    this.year = year;
    this.title = title;
    this.source = source;
  }

  /** As a sentence cites it: "Dormand and Prince, 1980". */
  public Text citation() {
    List<String> surnames =
        Stream.of(authors.split(", "))
            .map(name -> name.substring(0, name.lastIndexOf(' ')))
            .toList();
    Text who = surnames.size() > 2 ? Text.literal(surnames.get(0) + " et al.") : Text.all(surnames);
    return Text.join(", ", List.of(who, Integer.toString(year)));
  }

  String entry() {
    return authors + " (" + year + "). " + title + ". " + source + ".";
  }
}
