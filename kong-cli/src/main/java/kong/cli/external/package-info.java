/**
 * The links to other tools: the command line of caesar.bdd, an outside oracle for the residual net,
 * and Tina's Reduce.
 */
package kong.cli.external;
