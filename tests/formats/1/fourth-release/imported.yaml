# Made by brcp import from project.csv.
format: 1
extends: 2026
title: 2026 with the values of project.csv
capital:
  plant:
    battery_containers:
      amount: 230m
      label: Battery containers
      new: yes
      source: project.csv, cell C4
    inverters_and_skids:
      amount: 50m
      label: Inverters and skids
      new: yes
      source: project.csv, cell C5
    less_volume_rebate:
      amount: -4m
      label: "Less: volume rebate"
      new: yes
      source: project.csv, cell C6
    civil_works:
      amount: 60m
      label: Civil works
      new: yes
      source: project.csv, cell C8
    electrical_works:
      amount: 76m
      label: Electrical works
      new: yes
      source: project.csv, cell C9
    network_connection:
      amount: 32m
      label: Network connection
      new: yes
      source: project.csv, cell C10
    battery_modules: remove
    power_conversion: remove
    balance_of_plant: remove
    construction: remove
  margin: 0
  transmission: 0
  land: 0
fixed_om:
  service_agreement:
    amount: 6.2m
    label: Service agreement
    new: yes
    source: project.csv, cell C16
  insurance:
    amount: 2.4m
    label: Insurance
    new: yes
    source: project.csv, cell C17
