extends: 2025.yaml
annuity: {years: 30}
