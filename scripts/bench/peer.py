"""Runs one peer on one thread, and prints its outcome as JSON: peer.py <peer> <file> <seconds>. Exits 4 if it is missing."""
import csv
import json
import math
import sys
import time


def highs(file, seconds):
    import highspy

    model = highspy.Highs()
    for option, value in (("output_flag", False), ("threads", 1), ("mip_rel_gap", 1e-7), ("time_limit", seconds)):
        model.setOptionValue(option, value)
    model.readModel(file)
    improvements = []
    model.cbMipImprovingSolution.subscribe(lambda event: improvements.append(event.data_out.running_time))
    model.run()
    info = model.getInfo()
    cost = info.objective_function_value if info.primal_solution_status == 2 else math.inf
    return cost, info.mip_dual_bound, model.getRunTime(), max(improvements, default=model.getRunTime())


def scip(file, seconds):
    import pyscipopt

    model = pyscipopt.Model()
    model.hideOutput()
    model.readProblem(file)
    model.setParam("limits/time", seconds)
    model.setParam("limits/gap", 1e-7)
    model.optimize()
    if model.getNSols() == 0:
        return math.inf, model.getDualbound(), model.getSolvingTime(), math.inf
    return model.getObjVal(), model.getDualbound(), model.getSolvingTime(), model.getSolTime(model.getBestSol())


def networkx(folder, _seconds):
    import networkx as nx

    with open(f"{folder}/edges.csv", encoding="utf-8-sig") as edges, open(f"{folder}/terminals.csv", encoding="utf-8-sig") as ids:
        graph = nx.Graph((row["from"], row["to"], {"weight": float(row["cost"])}) for row in csv.DictReader(edges))
        terminals = [row["id"] for row in csv.DictReader(ids)]
    began = time.perf_counter()
    cost = nx.approximation.steiner_tree(graph, terminals, method="mehlhorn").size(weight="weight")
    seconds = time.perf_counter() - began
    return cost, -math.inf, seconds, seconds


try:
    figures = {"highs": highs, "scip": scip, "networkx": networkx}[sys.argv[1]](sys.argv[2], float(sys.argv[3]))
except ImportError:
    sys.exit(4)
names = ("cost", "lowerBound", "seconds", "secondsToBest")
print(json.dumps({name: value if abs(value) < 1e19 else None for name, value in zip(names, figures)}))
