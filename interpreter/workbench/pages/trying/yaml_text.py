from ....examples.writing import yaml_text as yaml_text
